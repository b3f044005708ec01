import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as esm from "dcode-ts";

const cjs = createRequire(import.meta.url)("dcode-ts");
assert.notEqual(esm.Decoder, cjs.Decoder);
assert.deepEqual(Object.keys(esm), Object.keys(cjs).sort());

for (const [one, other] of [
  [esm, cjs],
  [cjs, esm],
]) {
  const id = other.compile(other.Field("id", other.Decoders.lazy(other.Decoders.bigint)));
  const mixed = one.Decoders.tagged(other.First("type"), { a: one.Decoders.succeed(0).andThen(() => id) });
  assert.equal(other.Decode('{"type":"a","id":9007199254740993}', mixed), 9007199254740993n);
  assert.deepEqual(one.Map("7", other.Pair(other.Int(), "n")), { n: 7 });
  assert.deepEqual(one.Decoders.object({ a: other.Int().optional() }).decode("{}"), {});
  assert.equal(one.deserialize(one.serialize(id)).decode('{"id":1}'), 1n);
  assert.equal((await one.decodeItems(["[1]"], other.Path.of(), other.Int()).next()).value, 1);

  const rows = other.jsonPath("$[?@.a == 1].id").into(other.Int());
  assert.deepEqual(one.Decode('[{"a":1,"id":1},{"a":2,"id":2}]', rows), [1]);

  const editor = one.edit('[{"a":1.0,"b":2}]').set(other.Path.of(0, "c"), 3n, other.Decoders.bigint());
  assert.equal(editor.remove(other.jsonPath("$..b")).text(), '[{"a":1.0,"c":3}]');

  const { error } = other.Int().tryDecode("null");
  assert.ok(error instanceof one.DecodeError && error instanceof one.ErrWrongType && id instanceof one.Decoder);
  assert.ok(!(other.Int().tryDecode("").error instanceof one.ErrWrongType));
}
