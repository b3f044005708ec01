// A program written against release 0.2 (commit 48bf2a9). It must keep compiling, and keep printing 0.2.txt.
import { compile, Decoders, deserialize, Field, First, jsonPath, Path, Query, serialize, toJSONSchema } from "dcode-ts";
import { decodeEntries, decodeItems, decodeLines, decodeSequence } from "dcode-ts";
import type { Bound, Decoder, Infer, InferDict, JsonSchemaOptions, OptionalDecoder, PartialShape } from "dcode-ts";
import type { Shape, Sized, StandardSchema, Step, TypedInput } from "dcode-ts";
import { draftDecoder } from "dcode-ts/testing";
import { all, print, printAttempt, printResult, sameType } from "./print.mjs";

const { array, bigint, bool, combine, date, decimal, dict, email, enumOf, float64, fromSchema, int, json } = Decoders;
const { literal, looseObject, object, oneOf, partial, string, succeed, tagged, tuple, url, uuid } = Decoders;

// A decoder from a table is a union of decoders.
const table = { a: object({ id: int() }), b: object({ id: string() }) };
for (const key of ["a", "b"] as const) {
  const either = table[key];
  const text = '{"id":7}';
  printResult<string>(`map on ${key}`, either.map((o) => String(o.id)).tryDecode(text));
  printResult<(number | string)[]>(
    `tryMap on ${key}`,
    either.tryMap((o) => ({ ok: true, value: [o.id] })).tryDecode(text),
  );
  printResult<boolean>(`andThen on ${key}`, either.andThen((o) => succeed(o.id === 7)).tryDecode(text));
  printResult<bigint>(`into on ${key}`, either.into(Field("id", bigint())).tryDecode(text));
  print(
    `nullable on ${key}`,
    either.describe("A row").withMessage("is not a row").nullable().optional().decode("null"),
  );
}

// The first alternative has failed at `v`, so its callback's error is not the result.
const link = oneOf([object({ v: int().min(2), url: string().map((s) => new URL(s)) }), string()]);
printResult("a callback after a failure", link.tryDecode('{"v":1,"url":"/a"}'));
printResult("the same from a value", link.tryDecodeValue({ v: 1, url: "/a" }));
printResult("the same compiled", compile(link).tryDecode('{"v":1,"url":"/a"}'));
printResult("a good link", link.tryDecode('{"v":2,"url":"https://example.com/a"}'));

// Queries
const shop = `{"orders":[
  {"id":9007199254740993,"paid":true,"lines":[{"sku":"A","price":19.90},{"sku":"B","price":5}]},
  {"id":2,"paid":false,"lines":[{"sku":"C","price":0.10}]}
]}`;
const orders: Query = First("orders").each();
print<bigint[]>("each", orders.Then("id").into(bigint()).decode(shop));
print<string[]>("each twice", orders.Then("lines").each().Then("price").Into(decimal()).decode(shop));
print<string[]>("anywhere", Path.of().anywhere("sku").into(string()).decode(shop));
print<string>(
  "where and first",
  orders
    .where(Field("paid", literal(false)))
    .anywhere("sku")
    .first(string())
    .decode(shop),
);
print<{ path: Step[]; value: boolean }[]>("withPaths", orders.Then("paid").withPaths(bool()).decode(shop));
printResult("a strict step", orders.Then("Id").into(int()).tryDecode(shop));
print("Query", jsonPath("$") instanceof Query);
for (const query of [
  "$..lines[?@.price > 1].sku",
  "$.orders[-1:].lines[*].sku",
  "$.orders[?length(@.lines) == 2].lines[1,0].sku",
  "$..[?match(@.sku, '[AC]')].sku",
  "$.nothing[*]",
]) {
  print(query, jsonPath(query).into(string()).decode(shop));
}
print("nothing selected", jsonPath("$..coupon").first(string()).withDefault("none").decode(shop));
await printAttempt("a bad query", () => jsonPath("$["));

// Formats and enums
enum Level {
  Low,
  High,
}
const contact = object({ mail: email(), id: uuid(), site: url("https"), level: enumOf(Level) });
sameType<Infer<typeof contact>, { mail: string; id: string; site: string; level: Level }>(true);
const good = {
  mail: "ada@example.com",
  id: "123e4567-e89b-12d3-a456-426614174000",
  site: "https://example.com",
  level: 1,
};
print("formats", contact.decodeValue(good));
printResult(
  "bad formats",
  contact.tryDecodeValue({ mail: "ada", id: "123", site: "http://example.com", level: "Low" }),
);
print("a short offset", date().decode('"2024-02-29T13:00:00+0100"'));

// Checks
const atLeast = <T extends Sized>(decoder: Decoder<T>, bound: Bound<T>): Decoder<T> => decoder.min(bound);
const product = object({
  name: atLeast(string(), 1).max(3),
  code: string().pattern(/^[A-Z]+$/, "Use capitals"),
  stock: bigint().min(0).max(10n),
  share: float64().gt(0).lt(1),
  since: atLeast(date(), new Date(0)),
  tags: array(string()).max(1),
});
// @ts-expect-error a boolean has no size
void (() => bool().min(1));
print("checks", product.decode('{"name":"😀😀😀","code":"A","stock":10,"share":0.5,"since":"2024-02-29","tags":[]}'));
const refused = product.tryDecode('{"name":"","code":"a","stock":-1,"share":1,"since":"1969-01-01","tags":["a","b"]}');
printResult("failed checks", refused);
const range = object({ from: int(), to: int() }).refine(({ from, to }) => from <= to, "Too early", "to");
const form = object({ mail: email().withMessage("Enter an address"), range }).tryDecode(
  '{"mail":1,"range":{"from":2,"to":1}}',
);
print<Record<string, string[]> | false>("the program's own messages", !form.ok && form.error.byField());

// A variable keeps its type through a check.
let account = object({ id: int(), tag: string().optional() });
account = account.refine(({ id }) => id > 0, "must be positive");
sameType<Infer<typeof account>, { id: number; tag?: string }>(true);
print("an absent key", account.decode('{"id":1}'));

// Shapes and containers
const shape = { name: string(), size: int().withDefault(1) };
const patchOf = <S extends Shape>(members: S): PartialShape<S> => partial(members);
const note: OptionalDecoder<string> = string().optional().describe("A note").withMessage("Enter text");
const counts = dict(literal("a", "b"), int());
sameType<Infer<typeof counts>, InferDict<"a" | "b", number>>(true);
sameType<Infer<typeof counts>, { a?: number; b?: number }>(true);
print<{ name?: string; size?: number }>("partial", object(patchOf(shape)).decode('{"name":"Mug"}'));
print("a spread shape", object({ ...shape, note }).decode('{"name":"Mug"}'));
print("looseObject", looseObject({ id: int() }).decode('{"id":1,"more":[true]}'));
printResult("its other keys", looseObject({ id: int() }, string()).tryDecode('{"id":1,"more":2}'));
printResult("dict with keys", counts.tryDecode('{"a":1,"c":2}'));
print<Record<number, string>>("numeric keys", dict(json(int()), string()).decode('{"1":"a"}'));
print<[string, number | undefined]>("a short tuple", tuple([string(), int().optional()]).decode('["a"]'));

// Tags
const other = combine({ type: succeed("other"), name: Field("type", string()) });
const event = tagged("type", { push: object({ type: literal("push"), size: int() }) }, other);
sameType<Infer<typeof event>, { type: "push"; size: number } | { type: "other"; name: string }>(true);
print("otherwise", array(event).decode('[{"type":"push","size":1},{"type":"fork"}]'));
printResult("a listed case that fails", event.tryDecode('{"type":"push"}'));
print(
  "a boolean tag",
  tagged(Path.of("meta", "ok"), { true: Field("data", int()), false: succeed(null) }).decode(
    '{"data":1,"meta":{"ok":true}}',
  ),
);

// Standard Schema
const even: StandardSchema<number> = {
  "~standard": {
    validate: (value) =>
      typeof value === "number" && value % 2 === 0 ? { value } : { issues: [{ message: "is odd" }] },
  },
};
const typed: TypedInput<{ day: string }, { day: Date }> = object({ day: date() }).withInput<{ day: string }>();
printResult<number[]>("fromSchema", array(fromSchema(even)).tryDecode("[2,3]"));
print("withInput", Object.keys(typed["~standard"]).includes("validate"));

// Streams
const id = Field("id", int());
const page = decodeItems(['{"rows":[{"id":1},{"id"', ':2}],"next":"c2"}'], First("rows"), id, {
  rest: Field("next", string()),
});
print<number[]>("a page", await all(page));
print<string>("its rest", page.rest());
print("optional", await all(decodeItems(['{"rows":null}'], First("rows"), id, { optional: true })));
print<[string, number][]>("decodeEntries", await all(decodeEntries(['{"a":{"id":1},"b":{"id":2}}'], Path.of(), id)));
print<number[]>("decodeSequence", await all(decodeSequence(['{"id":1}{\n"id":2\n}'], id)));
let bytesRead = 0;
const lines = decodeLines(['{"id":1}\n{"id":"é"}\n'], id, {
  onBadLine: (line, error) => print("onBadLine", [line, error]),
  onProgress: (total) => (bytesRead = total),
});
print("decodeLines", [await all(lines), bytesRead]);

// Tools
const size = int().min(1).max(9).describe("Rows");
const targets: JsonSchemaOptions[] = [{}, { target: "draft-07" }, { target: "openapi-3.0", io: "output" }];
for (const options of targets) {
  const { type, minimum, maximum, description } = toJSONSchema(size, options);
  print(`toJSONSchema ${JSON.stringify(options)}`, { type, minimum, maximum, description });
}
print("Standard JSON Schema", contact["~standard"].jsonSchema.input({ target: "draft-07" }).required);
const reopened = deserialize(
  JSON.parse(JSON.stringify(serialize(jsonPath("$..[?@.price < 9].price").into(decimal())))),
);
print("a stored query", reopened.decode(shop));
print("draftDecoder", draftDecoder('{"id":1,"tag":"a"}', '{"id":2}').match(/\b(?:id|tag): [\w().]+/g));
