// A program written against release 0.1 (commit 4f2e31d). It must keep compiling, and keep printing 0.1.txt.
import * as dcode from "dcode-ts";
import { compile, DecodeError, Decoder, Decoders, ErrWrongType, Field, First, Path } from "dcode-ts";
import { decodeItems, decodeLines, decodeStream, deserialize, serialize, toJSONSchema } from "dcode-ts";
import type { Builder, Constant, Infer, InferEach, InferObject, Issue, IssueCode, JsonSchema } from "dcode-ts";
import type {
  JsonText,
  MapPair,
  OptionalDecoder,
  Outcome,
  Result,
  SerializedDecoder,
  SerializeOptions,
} from "dcode-ts";
import type { Shape, StandardProps, Step, StreamOptions, StreamSource } from "dcode-ts";
import { matchers, type DecoderMatchers, type ExpectedFailure } from "dcode-ts/testing";
import { all, issuesOf, print, printAttempt, printResult, sameType } from "./print.mjs";

const { array, bigint, bool, combine, date, dict, entries, fail, float64, fromResult, int, json, lazy } = Decoders;
const { literal, mapN, nonEmptyArray, object, oneOf, raw, strictObject, string, succeed, tagged, tuple } = Decoders;

// Go's functions
const ada = '{"name":"Ada","age":36,"height":1.65,"admin":true,"home":{"city":"London"},"tags":["a","b"]}';
const name: Decoder<string> = Field("name", dcode.String());
const age: Decoder<number> = Field("age", dcode.Int());
const home: Builder = First("home");
const target = { name: "" };
const pair: MapPair<"years", number> = dcode.Pair(age, "years");
print<string>("Decode", dcode.Decode(ada, home.Then("city").Into(dcode.String())));
print<number>("Float64", dcode.Decode(ada, Field("height", dcode.Float64())));
print<boolean>("Bool", dcode.Decode(ada, Field("admin", dcode.Bool())));
print<boolean[]>("Exists", [dcode.Exists(age, ada), dcode.Exists(age, "{}")]);
print<string | number>("OneOf", dcode.OneOf('{"age":36}', [name, age]));
print<number>("Map", dcode.Map(ada, dcode.Pair(name, target, "name"), pair).years);
print("Map assigns", target);

// Ways to run a decoder
const bytes = new TextEncoder().encode(ada);
const texts: JsonText[] = [ada, bytes, Uint8Array.from(bytes).buffer];
print<number[]>("string, bytes and buffer", texts.map(age.decode));
print<number[]>("decodeValue, detached", [{ age: 1 }, { age: 2 }].map(age.decodeValue));
printResult("tryDecodeValue", age.tryDecodeValue({ age: undefined }));
await printAttempt("decode", () => age.decode('{"age":1,}'));

// Paths
const steps: Step[] = ["tags", -1];
print(
  "Path.of",
  Path.of(...steps)
    .into(string())
    .decode(ada),
);
print("a bare path", home.decode(ada));
print<readonly Step[]>("Path.parse", Path.parse("$.a[0]['odd key']").steps);
print("toString", Path.of("a", 0, "odd key").toString());
print("classes", [home instanceof Path, home instanceof Decoder, age instanceof Path]);
await printAttempt("Path.parse", () => Path.parse("$..a"));

// Single values
print<bigint>("bigint", bigint().decode("9007199254740993"));
print<Date>("date", date().decode('"2024-02-29T13:00:00+01:00"'));
print<"on" | "off">("literal", literal("on", "off").decode('"on"'));
print<string>("raw", Field("a", raw()).decode('{"a":[1.0, 2]}'));
print("value", Decoders.value().decode('[1.0,{"a":null}]'));
print<number[]>("json", json(array(int())).decode('"[1,2]"'));
for (const text of ["1e3", "1.5", "9007199254740993", '"1"', "null"]) printResult(`int ${text}`, int().tryDecode(text));

// Containers
const shape = { id: int(), name: string(), role: literal("admin", "guest").withDefault("guest") } satisfies Shape;
const user = object(shape);
type User = { id: number; name: string; role: "admin" | "guest" };
sameType<Infer<typeof user>, User>(true);
sameType<InferObject<typeof shape>, User>(true);
sameType<InferEach<[Decoder<number>, Decoder<string>]>, [number, string]>(true);
// @ts-expect-error the id is a number
user satisfies Decoder<{ id: string }>;
print("object", user.decode('{"name":"Ada","id":1,"other":[1]}'));
printResult("every issue", array(user).tryDecode('[{"id":"1","name":"Ada"},{"id":2,"role":"root"}]'));
printResult("strictObject", strictObject({ a: int() }).tryDecode('{"a":1,"b":2}'));
printResult<[number, ...number[]]>("nonEmptyArray", nonEmptyArray(int()).tryDecode("[]"));
print<[string, boolean]>("tuple", tuple([string(), bool()]).decode('["a",true]'));
print<Record<string, number>>("dict", dict(int()).decode('{"a":1,"b":2,"a":3}'));
print<[string, number][]>("entries", entries(int()).decode('{"b":1,"a":2}'));
print<{ name: string; age: number }>("combine", combine({ name, age }).decode(ada));
print<[number, string]>("combine a list", combine([age, name]).decode(ada));
print<string>("mapN", mapN((who, years) => `${who} ${years + 1}`, name, age).decode(ada));
print<number>(
  "ap",
  succeed((years: number) => years * 2)
    .ap(age)
    .decode(ada),
);

// Absence and null
const deep = First("a").Then("b").into(int());
const optional: OptionalDecoder<number> = deep.optional();
for (const text of ['{"a":{"b":1}}', "{}", '{"a":null}', '{"a":{"b":null}}', '{"a":5}']) {
  printResult<number | undefined>(`optional ${text}`, optional.tryDecode(text));
  printResult<number | null>(`nullable ${text}`, deep.nullable().tryDecode(text));
  printResult<number>(`withDefault ${text}`, deep.withDefault(0).tryDecode(text));
}
print<{ tag?: string | undefined }>("an optional key", object({ tag: string().optional() }).decode("{}"));

// Transforms
const inverse = (n: number): Outcome<number> => (n ? { ok: true, value: 1 / n } : { ok: false, error: "zero" });
const isA = (text: string): text is "a" => text === "a";
print<number>("map", float64().map(Math.round).decode("1.6"));
printResult("tryMap", array(int().tryMap(inverse)).tryDecode("[4,0]"));
print<"a">("a type guard", string().refine(isA, "must be a").decode('"a"'));
printResult("refine", age.refine((n) => n > 40, "is too young").tryDecode(ada));
print<number>("into", string().map(Number).into(int()).decode('"7"'));
await printAttempt("a callback's own error", () =>
  string()
    .map((s) => new URL(s))
    .tryDecode('"/a"'),
);

// Functions as the callbacks of a list, which also passes an index and itself
const changes = [(n: number) => n + 1, (n: number) => n * 2];
print<number[]>(
  "map as a callback",
  changes.map(age.map, age).map((each) => each.decode(ada)),
);
print(
  "dict as a callback",
  [int(), float64()].map(dict).map((each) => each.decode('{"a":1}')),
);
print(
  "toJSONSchema as a callback",
  [int(), bool()].map(toJSONSchema).map((each) => each.type),
);

// Choices and recursion
const figure = tagged("kind", {
  circle: object({ kind: literal("circle"), radius: int() }),
  square: object({ kind: literal("square"), side: int() }),
});
sameType<Infer<typeof figure>, { kind: "circle"; radius: number } | { kind: "square"; side: number }>(true);
interface Tree {
  children: Tree[];
}
const tree: Decoder<Tree> = object({ children: array(lazy(() => tree)).withDefault([]) });
const orConstant = <const C extends Constant>(fallback: C) => int().orElse(succeed(fallback));
print("tagged", figure.decode('{"side":2,"kind":"square"}'));
printResult("an unknown tag", figure.tryDecode('{"kind":"star"}'));
printResult<number | string>("oneOf", oneOf([int(), string()]).tryDecode("true"));
print<(number | boolean)[]>("orElse", array(int().orElse(bool()).orElse(0)).decode('[1,true,"a"]'));
print<number | "none">("succeed", orConstant("none").decode("null"));
print<number>(
  "andThen",
  Field("unit", string())
    .andThen((unit) => Field(unit, int()))
    .decode('{"kg":3,"unit":"kg"}'),
);
print("lazy", tree.decode('{"children":[{}]}'));
printResult<never>("fail", fail("is not supported").tryDecode("1"));
print<number>("fromResult", fromResult(inverse(2)).decode("null"));

// Errors
const failed: Result<number> = age.tryDecode('{\n  "age": "old"\n}');
if (!failed.ok) {
  const error: DecodeError = failed.error;
  const issue: Issue = error.issues[0];
  print<[IssueCode, Step[]]>("code and path", [error.code, error.path]);
  print("line and column", [issue.line, issue.column]);
  print("ErrWrongType", error instanceof ErrWrongType && [error.expected, error.actual]);
  print("a DecodeError of one's own", new DecodeError([{ code: "invalid", path: ["a"], message: "is taken" }]));
}
const statuses: Record<IssueCode, number> = {
  wrong_type: 422,
  missing: 422,
  invalid: 422,
  no_match: 422,
  syntax: 400,
  encoding: 415,
  limit: 413,
};
for (const text of ["[", new Uint8Array([34, 255, 34]), "[".repeat(2000) + "]".repeat(2000)]) {
  const result = Decoders.value().tryDecode(text);
  print("status", result.ok ? 200 : statuses[result.error.code]);
}

// Streams
const chunks: StreamSource = ['{"rows":[{"id":1},{"i', 'd":"x"},{"id":3}],"total":3}'];
const id = Field("id", int());
const skipping: StreamOptions = { onError: (error) => print("skipped", error), maxBytes: 1000 };
print<number>("decodeStream", await decodeStream(chunks, Field("total", int())));
print<number>("a web stream", await decodeStream(new Blob([ada]).stream(), age));
print<number[]>("decodeItems", await all(decodeItems(chunks, First("rows"), id, skipping)));
print<number[]>("decodeLines", await all(decodeLines(['{"id":1}\n{oops}\n\n{"id"', ":2}"], id, skipping)));
await printAttempt("decodeItems", () => all(decodeItems(chunks, First("rows"), id)));
await printAttempt("an abort", () => decodeStream(chunks, id, { signal: AbortSignal.abort(new RangeError()) }));

// Tools
const reading = object({ place: string(), degrees: float64().map(Math.round) });
const options: SerializeOptions = { functions: { round: Math.round } };
const stored: SerializedDecoder = serialize(reading, options);
const schema: JsonSchema = toJSONSchema(user);
const standard: StandardProps<User> = user["~standard"];
const oslo = '{"place":"Oslo","degrees":3.6}';
print<Infer<typeof reading>>("compile", compile(reading).decode(oslo));
printResult("compiled issues", compile(reading).tryDecodeValue({ degrees: "4" }));
print("deserialize", deserialize(JSON.parse(JSON.stringify(stored)), options).decode(oslo));
await printAttempt("serialize without its function", () => serialize(reading));
print("toJSONSchema", [schema.type, schema.required]);
print("Standard Schema", [standard.vendor, standard.version, standard.validate({ id: 1, name: "Ada" })]);
print("its issues", issuesOf(standard.validate({ id: 1 }).issues ?? []));

// Matchers, called as a test runner calls them
const runner = { equals: Object.is, customTesters: [], utils: {} };
const passes = (matcher: keyof DecoderMatchers<void>, received: unknown, ...rest: unknown[]) =>
  matchers[matcher].call(runner, received, ...rest).pass;
const reason: ExpectedFailure = { code: "missing", path: ["age"] };
print("toDecodeWith", [passes("toDecodeWith", ada, age, 36), passes("toDecodeWith", ada, age, 37)]);
print("toMatchDecoder", [passes("toMatchDecoder", { age: 1 }, age), passes("toMatchDecoder", {}, age)]);
print("toFailDecoding", [passes("toFailDecoding", "{}", age, reason), passes("toFailDecoding", ada, age, reason)]);
