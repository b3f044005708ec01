// A program written against release 0.4. It must keep compiling, and keep printing 0.4.txt.
import { compile, Decoders, deserialize, edit, encode, encodeItems, encodeLines, First, jsonPath } from "dcode-ts";
import { Path, serialize, toJSONSchema } from "dcode-ts";
import type { Decoder, Editor, EncodeOptions, Infer, KeyStyle, RecordSource } from "dcode-ts";
import { all, print, printAttempt, printResult, sameType } from "./print.mjs";

const { array, bigint, bool, day, decimal, dict, email, fromStrings, int, literal, looseObject, object } = Decoders;
const { oneOf, raw, strictObject, string, tagged, uniqueKeys } = Decoders;

// Forms and query strings
const search = fromStrings(object({ page: int(), ok: bool(), ids: array(int()) }));
print("a form", search.decodeValue(new URLSearchParams("page=2&ok=0&ok=1&ids=&ids=1")));
print("lists of one", search.decodeValue({ page: ["2"], ok: ["on"], ids: ["3"] }));
printResult("two pages", search.tryDecodeValue(new URLSearchParams("page=1&page=2&ids=1&ok=1")));

// Issues that a program can read
const signUp = strictObject({ name: string().min(3, "Too short"), age: int().lt(150), mail: email(), born: day() });
const refused = signUp.tryDecode('{"name":"A","age":150,"mail":"a","born":"2023-02-29","x":1}');
print("rules and bounds", refused.ok ? [] : refused.error.issues.map(({ rule, bound }) => [rule, bound]));
print<string>("day", day().decode('"2024-02-29"'));

// An object is a struct
const disk = object({ sizeGB: int() }).jsonKeys("kebab-case");
const host = object({
  id: bigint(),
  displayName: string().omitEmpty(""),
  bootDisk: disk.omitEmpty(null),
  note: string().optional(),
})
  .jsonKeys("snake_case")
  .jsonKeys({ id: "host_id" });
type Host = Infer<typeof host>;
sameType<Host, { id: bigint; displayName: string; bootDisk: { sizeGB: number } | null; note?: string }>(true);
// @ts-expect-error there is no such key
void (() => host.jsonKeys({ age: "years" }));
const hostText = '{"host_id":7,"display_name":"web","boot_disk":{"size-gb":8}}';
print("jsonKeys", [host.decode(hostText), host.decode('{"host_id":7}')]);
print("omitEmpty", encode(host, { id: 7n, displayName: "", bootDisk: null }));
printResult("issues have the JSON's names", host.tryDecode('{"id":7,"display_name":1}'));
print("reshaped", host.omit("id").extend({ lastSeen: day() }).partial().decode('{"last_seen":"2024-01-01"}'));
print("JSON Schema", Object.keys(toJSONSchema(host).properties as object));
print("stored and compiled", [deserialize(serialize(host)).decode(hostText), compile(host).decode(hostText)]);
const styles: KeyStyle[] = ["snake_case", "kebab-case", "SCREAMING_SNAKE_CASE", "PascalCase"];
const spelt = <T extends object>(decoder: Decoder<T>, style: KeyStyle): Decoder<T> => decoder.jsonKeys(style);
for (const style of styles) print(style, encode(spelt(object({ parseHTTPBody: int() }), style), { parseHTTPBody: 1 }));
printResult(
  "a renamed key",
  looseObject({ userId: int() }).jsonKeys("snake_case").tryDecode('{"user_id":1,"userId":2}'),
);
const header = object({ accept: string() }).anyKeyCase();
for (const text of ['{"ACCEPT":"a"}', '{"Accept":"a","accept":"b"}']) printResult("anyKeyCase", header.tryDecode(text));
printResult("uniqueKeys", uniqueKeys(object({})).tryDecode('{"x":{"a":1,"\\u0061":2}}'));
const refined = object({ a: int() }).refine(({ a }) => a > 0, "Not positive", "a");
printResult("extend after refine", refined.extend({ b: int() }).tryDecode('{"a":0,"b":1}'));

// encode
const options: EncodeOptions = { indent: 2 };
print("indent", encode(dict(array(decimal())), { prices: ["19.90"], none: [] }, options));
print("a tab", encode(raw(), '{"a":1.0}', { indent: "\t" }));
const total = oneOf([object({ id: int(), total: int().min(0) }), object({ id: int() })]);
await printAttempt("a failed check is not dropped", () => encode(total, { id: 1, total: -1 }));
const event = tagged("type", { user: object({ type: literal("user") }) }, looseObject({ type: string() }));
print("a case drops other keys", encode(event, { type: "user", hash: "secret" }));
const textOf = async (chunks: AsyncIterable<Uint8Array>) =>
  (await all(chunks)).map((chunk) => new TextDecoder().decode(chunk)).join("");
const ids: RecordSource<bigint> = [1n, 9007199254740993n];
print("encodeItems", await textOf(encodeItems(bigint(), ids)));
print("encodeLines", await textOf(encodeLines(bigint(), ids)));
await printAttempt("a bad record", () => textOf(encodeLines(int(), [1, 1.5])));

// edit
const order = '{ "id": 9007199254740993, "card": "4242", "lines": [{ "count": 1, "password": "a" }, { "count": 2 }] }';
const editor: Editor = edit(order)
  .set(First("card"), "****")
  .set(First("total"), "19.90", decimal())
  .update(First("lines").each().Then("count"), int(), (count) => count + 1)
  .remove(Path.of().anywhere("password"));
print<string>("edit", editor.text());
print<Uint8Array>("edit bytes", edit(new TextEncoder().encode("[1]")).set(First(1), "é").bytes());
print("edit by JSONPath", edit("[1, 2, 3]").remove(jsonPath("$[?@ < 3]")).text());
print("edit adds objects", edit("{}").set(First("a").Then("b"), null).text());
// @ts-expect-error the value must fit the decoder
void (() => editor.set(First("a"), "1", int()));
await printAttempt("edit beyond the end", () => edit("[]").set(First(1), 0).text());
await printAttempt("edit a duplicate key", () => edit('{"a":1,"a":2}').remove(First("a")).text());
await printAttempt("an editor is no JSON", () => JSON.stringify(editor));
