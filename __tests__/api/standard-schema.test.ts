import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { Decoders as D, Int, String, toJSONSchema } from "dcode-ts";

const user = D.object({ name: String(), age: Int().withDefault(0) });

test("validates a value, and does not take a string for JSON text", () => {
  const { version, vendor, validate } = user["~standard"];
  expect([version, vendor]).toEqual([1, "dcode-ts"]);
  expect(validate({ name: "Ada" })).toStrictEqual({ value: { name: "Ada", age: 0 } });
  expect(validate('{"name":"Ada"}').issues).toMatchObject([{ path: [], message: "expected an object, got a string" }]);
});

test("a Hono app answers 200 for a good body, and 400 with the issues for a bad one", async () => {
  const app = new Hono().post("/", sValidator("json", user), (context) => context.json(context.req.valid("json")));
  const post = async (body) => {
    const response = await app.request("/", { method: "POST", headers: { "content-type": "application/json" }, body });
    return [response.status, await response.json()];
  };
  expect(await post('{"name":"Ada","extra":1}')).toEqual([200, { name: "Ada", age: 0 }]);
  expect(await post('{"age":"36"}')).toMatchObject([
    400,
    {
      error: [
        { code: "missing", path: ["name"] },
        { code: "wrong_type", path: ["age"] },
      ],
    },
  ]);
});

test("describes its input and its output as toJSONSchema does", () => {
  const { input, output } = user["~standard"].jsonSchema;
  const target = "draft-07";
  expect(input({ target })).toStrictEqual(toJSONSchema(user, { target }));
  expect(output({ target, libraryOptions: { id: "urn:user", other: 1 } })).toStrictEqual(
    toJSONSchema(user, { target, io: "output", id: "urn:user" }),
  );
});

test("refuses a target that it does not know", () => {
  const { input } = user["~standard"].jsonSchema;
  expect(() => input({ target: "draft-04" })).toThrow(/must be one of .*, not "draft-04"/);
  expect(() => input("draft-07" as any)).toThrow("The options of jsonSchema.input() must be an object, not a string");
});
