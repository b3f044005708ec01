// A program written against release 0.3 (commit b05035e). It must keep compiling, and keep printing 0.3.txt.
import { compile, Decoders, deserialize, encode, Field, First, serialize, toJSONSchema } from "dcode-ts";
import type { Decoder, Infer, InferObject, OptionalDecoder, Outcome, Shape } from "dcode-ts";
import { print, printAttempt, printResult, sameType } from "./print.mjs";

const { array, base64, bigint, bool, combine, date, decimal, dict, entries, enumOf, float64, fromStrings } = Decoders;
const { int, json, lazy, literal, looseObject, object, oneOf, raw, strictObject, string, tagged } = Decoders;
const { timestamp, tuple, value } = Decoders;

// Objects from objects
const user = object({ id: int(), name: string(), note: string().optional() });
const admin = user.extend({ id: bigint(), admin: bool() });
const merged = user.pick("id").extend(object({ at: date() }));
const patch = user.omit("id").partial();
const withId = <S extends Shape>(shape: S) => object(shape).extend({ id: int() });
sameType<Infer<typeof admin>, { id: bigint; name: string; note?: string; admin: boolean }>(true);
sameType<Infer<typeof merged>, { id: number; at: Date }>(true);
sameType<Infer<typeof patch>, { name?: string; note?: string }>(true);
// @ts-expect-error there is no such key
void (() => user.pick("age"));
const ada = '{"id":1,"name":"Ada","admin":true,"at":"2024-02-29"}';
print("extend", admin.decode(ada));
print("pick, and extend with a decoder", merged.decode(ada));
print("omit and partial", [patch.decode(ada), patch.decode("{}")]);
print<{ id: number; name: string }>("a generic function", withId({ name: string() }).decode(ada));
printResult(
  "it stays strict",
  strictObject({ id: int(), name: string() }).omit("name").tryDecode('{"id":1,"name":"Ada"}'),
);
print("it stays loose", looseObject({ id: int() }).extend({ name: string() }).decode(ada));

// Code that uses a result while its shape is still generic. It only has to compile.
export const generic = {
  widen: <S extends Shape>(shape: S): Decoder<Record<string, unknown>> => object(shape),
  loosen: <S extends Shape>(shape: S): Decoder<Partial<InferObject<S>>> => object(shape),
  member: <S extends Shape, K extends keyof S>(shape: S, key: K) => object(shape).map((result) => result[key]),
  key: <S extends Shape>(key: keyof S): keyof InferObject<S> => key,
  copy: <S extends Shape>(result: InferObject<S>): InferObject<S> => ({ ...result }),
  id: <S extends Shape>(shape: S) => object({ ...shape, id: int() }).map((result) => result.id),
  added: <T extends { id: number }>(base: Decoder<T>) => base.extend({ size: int() }).map((result) => result.size),
  box: <T,>(item: Decoder<T>): Decoder<{ item: T }> => object({ item }),
};

// Formats and checks
const price: Decoder<string> = decimal().gte(0).lte("99.99");
const unique = array(string()).check((tags) =>
  tags.flatMap((tag, index) => (tags.indexOf(tag) < index ? [{ message: "Listed twice", path: [index] }] : [])),
);
print<Uint8Array[]>("base64", array(base64()).decode('["+/8=","-_8"]'));
print<string>("timestamp", timestamp().decode('"2024-02-29T12:00:00.123456789+05:30"'));
printResult("bad formats", tuple([base64(), timestamp()]).tryDecode('["*","2024-02-29"]'));
for (const text of ["0", "99.990", "99.991", "-0.01"]) printResult(`price ${text}`, price.tryDecode(text));
printResult<number[]>("gte and lte", array(int().gte(1).lte(2)).tryDecode("[0,1,2,3]"));
printResult<bigint>(
  "int64",
  bigint()
    .gte(-(2n ** 63n))
    .lt(2n ** 63n)
    .tryDecode("9223372036854775808"),
);
printResult<Date>("a bound on a date", date().lte(new Date(0)).tryDecode('"2024-02-29"'));
printResult("check", unique.tryDecode('["a","b","a","b"]'));

// The fields of the alternative that was meant
const payment = oneOf([
  object({ type: literal("card"), number: string().min(4, "Too short") }),
  object({ type: literal("cash") }),
]);
const refused = payment.tryDecode('{"type":"card","number":"1"}');
printResult("oneOf", refused);
print("byField", !refused.ok && refused.error.byField());

// Strings
const search = fromStrings(
  object({
    page: int().min(1).withDefault(1),
    exact: bool().optional(),
    tag: array(string()).withDefault([]),
    size: enumOf({ S: 1, L: 2 }).optional(),
  }),
);
const port: OptionalDecoder<number> = fromStrings(int().optional());
sameType<Infer<typeof search>, { page: number; exact?: boolean; tag: string[]; size?: 1 | 2 }>(true);
for (const query of ["", "page=2&exact=on&tag=a&tag=b&size=2", "page=&tag=a", "page=0&exact=maybe", "page=1&page=2"]) {
  printResult(`?${query}`, search.tryDecodeValue(new URLSearchParams(query)));
}
const form = new FormData();
form.append("exact", "No");
print("FormData", search.decodeValue(form));
print(
  "the environment",
  object({ PORT: port, RATE: fromStrings(float64()) }).decodeValue({ PORT: "8080", RATE: ".5" }),
);
print("exact digits", fromStrings(tuple([bigint(), decimal()])).decode('["9007199254740993","19.90"]'));

// Writing
function rewrite<T>(label: string, decoder: Decoder<T>, text: string): void {
  console.log(`${label}: ${encode(decoder, decoder.decode(text))}`);
}
interface Tree {
  children: Tree[];
}
const tree: Decoder<Tree> = object({ children: array(lazy(() => tree)) });
const order = combine({
  id: Field("order_id", bigint()),
  account: Field("account", json(bigint())),
  total: First("amounts").Then("total").into(price),
  note: Field("note", string()).optional(),
  hash: Field("hash", base64().nullable()),
  payload: Field("payload", raw()),
});
const figure = tagged("kind", {
  circle: object({ kind: literal("circle"), radius: int() }),
  square: object({ kind: literal("square"), side: int() }),
});
const parseUrl = (text: string): Outcome<URL> =>
  text.startsWith("https://") ? { ok: true, value: new URL(text) } : { ok: false, error: "is not a URL" };
const cents = int().map(
  (count) => count / 100,
  (amount) => Math.round(amount * 100),
);
int().map(
  (count) => `${count}`,
  // @ts-expect-error the second function must give what the decoder before it gives
  (text) => text,
);
// @ts-expect-error the value must have the decoder's type
void (() => encode(user, { id: "1", name: "Ada" }));
rewrite(
  "combine",
  order,
  '{"order_id":9007199254740993,"account":"42","amounts":{"total":19.90},"hash":"-_8","payload":[1.0, 2]}',
);
rewrite("object", merged, ada);
rewrite("looseObject", looseObject({ id: int() }), ada);
rewrite("tagged", array(figure), '[{"side":2,"kind":"square"},{"kind":"circle","radius":1}]');
rewrite("oneOf", array(oneOf([int(), string(), array(bool())])), '[1, "a\\n", [true]]');
rewrite("containers", tuple([dict(int()), entries(bool()), value()]), '[{"a":1}, {"b":true}, {"c":[null]}]');
rewrite("lazy", tree, '{"children":[{"children":[]}]}');
rewrite("map with back", cents, "1990");
rewrite(
  "tryMap with back",
  string().tryMap(parseUrl, (url) => url.href),
  '"https://example.com"',
);
rewrite("compiled", compile(user), ada);
const row = { id: 1, name: "Ada", passwordHash: "secret" };
print<string>("other keys are dropped", encode(user, row));
await printAttempt("a failed check", () => encode(price, "100"));
await printAttempt("map without back", () => encode(int().map(String), "1"));

// Tools
const reopened = deserialize(
  JSON.parse(JSON.stringify(serialize(fromStrings(object({ price, at: timestamp(), hash: base64() }))))),
);
print("deserialize", reopened.decodeValue({ price: "1.50", at: "2024-02-29T12:00:00Z", hash: "aGk=" }));
print("compile", compile(search).decodeValue({ page: "3", tag: "a" }));
print("toJSONSchema", [toJSONSchema(timestamp()).format, toJSONSchema(price).maximum, toJSONSchema(admin).required]);
