// Uses each part of the package once, with nothing but what every runtime has.
import * as dcode from "dcode-ts";

const { Decoders, Field, First } = dcode;

function same(actual, expected) {
  if (String(actual) !== String(expected)) throw new Error(`expected ${expected}, got ${actual}`);
}

const text = `{"pad":"${"é😀".repeat(20_000)}","skipped":[${"[1,2],".repeat(5000)}0],"users":[{"id":9007199254740993,"name":"Zoë","since":"2024-02-29"}]}`;
const user = Decoders.object({ id: Decoders.bigint(), name: Decoders.string(), since: Decoders.date() });
const last = First("users").Then(-1).into(user).map(Object.values);
const expected = [9007199254740993n, "Zoë", new Date("2024-02-29")];
const functions = { values: Object.values };
const compiled = globalThis.location?.search === "?without-compile" ? last : dcode.compile(last);

for (const decoder of [last, compiled, dcode.deserialize(dcode.serialize(last, { functions }), { functions })]) {
  for (let run = 0; run < 20; run++) same(decoder.decode(run % 2 ? text : new TextEncoder().encode(text)), expected);
}
same(await dcode.decodeStream(new Response(text).body, last), expected);
same((await dcode.decodeLines(["1\n"], dcode.Int()).next()).value, 1);
same((await dcode.decodeSequence(["{}[2]"], Decoders.raw()).next()).value, "{}");
same(new TextDecoder().decode((await dcode.encodeItems(Decoders.string(), ["é"]).next()).value), '["é"]');
const editor = dcode.edit(new TextEncoder().encode('{"a":1.0,"b":2}')).remove(First("b")).set(First("é"), "😀");
same(editor.text(), '{"a":1.0,"é":"😀"}');
same(dcode.jsonPath("$..[?match(@.name, 'Z\\\\p{Ll}+')].id").into(Decoders.bigint()).decode(text), expected[0]);
same(Decoders.url().max(20).decode('"https://example.com"'), "https://example.com");
same(First("user").tryDecode(text).error.message, '$.user: missing; found a similar key, "users" (line 1, column 1)');
same(dcode.toJSONSchema(user).required, ["id", "name", "since"]);
const file = Decoders.fromStrings(user.pick("id").extend({ content: Decoders.base64() }));
same(dcode.encode(file, file.decodeValue(new URLSearchParams("id=7&content=-_8"))), '{"id":7,"content":"+/8="}');
const arriving = dcode.incremental(user);
arriving.push(new TextEncoder().encode('{"id":9007199254740993,"name":"Zoë').subarray(0, -1));
same(Object.values(arriving.soFar()), [expected[0], "Zo"]);
const listed = { openapi: "3.1.0", components: { schemas: { User: user.meta({ id: "User" }) } } };
same(dcode.toOpenAPI(listed).components.schemas.User.required, ["id", "name", "since"]);

// On a server, this is enough work for the decoder to compile itself, or to find that it may not.
const points = Decoders.array(Decoders.object({ x: Decoders.int().min(0) }));
const pointsText = JSON.stringify(Array.from({ length: 5000 }, (_, x) => ({ x })));
for (let run = 0; run < 5; run++) same(dcode.encode(points, points.decode(pointsText)), pointsText);

const bytes = new TextEncoder().encode(text);
const memoryPages = Math.ceil(bytes.length / 65_536);
// A page that is not isolated has no `SharedArrayBuffer` constructor, but can get such a buffer this way.
const { buffer } = new WebAssembly.Memory({ shared: true, initial: memoryPages, maximum: memoryPages });
const shared = new Uint8Array(buffer, 0, bytes.length);
shared.set(bytes);
same(last.decode(shared), expected);

const cycle = {};
cycle.next = cycle;
const endless = Decoders.lazy(() => Field("next", endless));
same(endless.tryDecodeValue(cycle).error.code, "limit");

console.log(compiled === last ? "passed, not compiled" : "passed, compiled");
