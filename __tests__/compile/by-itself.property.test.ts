import assert from "node:assert/strict";
import fc from "fast-check";
import { Decoders as D, decodeLines, encode, serialize } from "dcode-ts";
import { runnerOf } from "../../src/decode/runner.js";
import { codeGeneration } from "../../src/evaluate/code-generation.js";
import { partCountOf } from "../../src/nodes/census.js";
import { NODE } from "../../src/nodes/handle.js";
import { serverFeatures } from "../../src/support/server-features.js";
import { functions } from "../generator/callbacks.js";
import { Cases } from "../generator/cases.js";
import { forAllCases } from "../generator/for-all.js";
import { ONE_WAY } from "../generator/maker.js";
import { runs } from "../helpers/documents.js";
import { nearValues } from "../helpers/near-values.js";
import { observe, takeCalls } from "../helpers/observe.js";
import { drain } from "../helpers/streams.js";

const compiling = jest.spyOn(codeGeneration.generator as any, "plan");
beforeEach(() => compiling.mockClear());
afterEach(() => (serverFeatures.compilesHotDecoders = true));

/** Stands in for the thousands of calls after which a decoder switches. */
const heatUp = (decoder) => ((runnerOf(decoder[NODE]) as any).work = Infinity);

/** What `run` gives where nothing compiles itself. */
async function uncompiled(run) {
  serverFeatures.compilesHotDecoders = false;
  const result = await run();
  serverFeatures.compilesHotDecoders = true;
  return result;
}

test("results, issues, callbacks and the stored form are the same before and after the switch", async () => {
  await forAllCases({}, ({ decoder: part, texts }) => {
    const decoder = D.tuple([part]);
    // A text is decoded three times, since it goes to `JSON.parse` only after two like it.
    const observeAll = () => [
      ...texts.map((text) => observe(() => decoder.tryDecodeValue([JSON.parse(text)]))),
      ...texts.flatMap((text) => [1, 2, 3].map(() => observe(() => decoder.tryDecode(`[${text}]`)))),
      serialize(decoder, { functions }),
    ];
    const before = observeAll();
    heatUp(decoder);
    assert.deepEqual(observeAll(), before);
    expect(compiling).toHaveBeenCalledWith(decoder[NODE]);
    compiling.mockClear();
  });
});

test("a stream gives the same wherever the switch falls", async () => {
  let [cases, switched] = [0, 0];
  await forAllCases({ and: [fc.nat(4)] }, async ({ decoder: part, texts }, switchAt) => {
    async function read() {
      const decoder = D.object({ part, all: D.string() });
      function* lines() {
        for (const [index, text] of [...texts, ...texts.slice(0, 3)].entries()) {
          if (index === switchAt) heatUp(decoder);
          yield `{"part":${text.replace(/[\r\n]/g, " ").toWellFormed()},"all":"${"x".repeat(2 * text.length)}"}\n`;
        }
      }
      const issues: unknown[] = [];
      takeCalls();
      const onError = (error) => void issues.push(error.issues);
      return { decoder, seen: [await drain(decodeLines(lines(), decoder, { onError })), issues, takeCalls()] };
    }
    const expected = await uncompiled(read);
    const { decoder, seen } = await read();
    assert.deepEqual(seen, expected.seen);
    cases++;
    if (compiling.mock.calls.some(([node]) => node === decoder[NODE])) switched++;
    compiling.mockClear();
  });
  expect(switched).toBeGreaterThan(cases / 3);
});

test("a recursion gives the same when the switch falls inside it", async () => {
  let successes = 0;
  await fc.assert(
    fc.asyncProperty(new Cases(), async ({ decoder: part, texts }) => {
      const tree = D.object({ kids: D.array(D.lazy(() => tree).nullable()), part: part.optional() });
      const leaves = texts.map((text) => ({ kids: [], part: JSON.parse(text) }));
      for (const inside of [leaves.slice(0, 5), leaves]) {
        const longList = { kids: [...inside, ...Array(10_000).fill(null)] };
        const read = () => observe(() => D.tuple([tree]).tryDecodeValue([{ kids: [leaves[0], longList, leaves[1]] }]));
        const expected = await uncompiled(read);
        assert.deepEqual(read(), expected);
        if (expected.result.ok) successes++;
      }
    }),
    runs(90),
  );
  expect(successes).toBeGreaterThan(15);
  expect(compiling.mock.calls.length).toBeGreaterThan(20);
});

test("encode writes and refuses the same before and after the switch", async () => {
  const counts = { written: 0, refused: 0 };
  await forAllCases({ without: ONE_WAY, and: [fc.nat()] }, ({ decoder: part, texts }, place) => {
    const decoder = D.object({ pad: D.string(), part, list: D.array(part) });
    const values = nearValues(part, texts, place);
    const write = (value, pad = "") => observe(() => encode(decoder, { pad, part: value, list: [value] }));
    const before = values.map((value) => write(value));
    const writable = before.findIndex((outcome) => !("thrown" in outcome));
    if (writable < 0) return;
    // One long text is enough work.
    write(values[writable], "x".repeat(16_000 * partCountOf(decoder[NODE])));
    assert.deepEqual(
      values.map((value) => write(value)),
      before,
    );
    for (const outcome of before) counts["thrown" in outcome ? "refused" : "written"]++;
  });
  expect(Math.min(counts.written, counts.refused)).toBeGreaterThan(800);
});
