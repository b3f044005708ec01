// Some callbacks run only to add detail to a failure that is already certain. What they throw must not replace it.
import { Decoders as D, decodeLines, Field, Path } from "dcode-ts";
import { fails, outcome } from "../helpers/outcomes.js";

const { int, lazy, object, oneOf, string } = D;

const boom = (): never => {
  throw new Error("boom");
};

const throwing: [string, any][] = [
  [".map", string().map((text) => new URL(text))],
  [".tryMap", string().tryMap(boom)],
  [".refine", string().refine(boom, "no")],
  [".check", string().check(boom)],
  [".andThen", string().andThen(boom)],
  ["mapN", D.mapN(boom, string())],
  ["lazy", lazy(boom)],
  ["an optional lazy", lazy(boom).optional()],
  ["fromSchema", D.fromSchema({ "~standard": { validate: boom } })],
  ["a decode of its own", string().map(int().decode)],
];

describe.each(throwing)("%s after the first issue of the meant alternative", (_, url) => {
  const union = oneOf([object({ v: int().min(2), url }), string()]);
  const text = '{"v":1,"url":"/a"}';

  test("leaves the no_match", async () => {
    const alternatives = [fails("invalid", "v").issues, fails("wrong_type").issues];
    expect(outcome(union, text)).toEqual({ issues: [{ code: "no_match", path: [], alternatives }] });
    await expect(decodeLines([text], union).next()).rejects.toMatchObject({ code: "no_match" });
  });

  test("leaves the issues of the unions after it whole", () => {
    const pair = oneOf([object({ a: int(), b: int() }), string()]);
    const { error }: any = D.tuple([union, pair]).tryDecode(`[${text},{"a":"","b":""}]`);
    expect(Object.keys(error.byField())).toEqual([expect.stringMatching(/^0/), "1.a", "1.b"]);
  });

  test("still throws where the result depends on it", () => {
    expect(() => union.tryDecode('{"v":2,"url":"/a"}')).toThrow();
  });
});

test("the field that failed first is still named", () => {
  const union = oneOf([object({ v: int().min(2), url: string().map(boom) }), string()]);
  expect(union["~standard"].validate({ v: 1, url: "" }).issues).toMatchObject([{ path: ["v"] }]);
});

test("a check that throws on a value that an earlier check has refused adds nothing", () => {
  const capitalised = string()
    .min(1)
    .refine((text) => text[0].toUpperCase() === text[0], "must start with a capital", 0)
    .pattern(/\d/);
  expect(outcome(capitalised, '""').issues).toHaveLength(2);
});

test.each<any>([
  ["a lazy", lazy(boom)],
  ["an alternative", oneOf([Field("b", int()).orElse(0).map(boom), Field("c", int())])],
  ["a .where", Path.of().each().where(lazy(boom)).first(int())],
])("%s that runs only to find an issue's path cannot throw", (_, inner) => {
  const required = Field("a", inner)
    .optional()
    .refine((value) => value !== undefined, "needed");
  expect(outcome(required, "{}")).toEqual(fails("invalid", "a"));
  expect(outcome(oneOf([required.into(int()), int()]), "{}").issues![0].code).toBe("no_match");
});
