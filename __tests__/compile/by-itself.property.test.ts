import fc from "fast-check";
import { Decoders as D, decodeLines, encode, serialize } from "dcode-ts";
import { runnerOf } from "../../src/decode/runner.js";
import { codeGeneration } from "../../src/evaluate/code-generation.js";
import { NODE } from "../../src/nodes/handle.js";
import { allDecoders, functions } from "../helpers/decoders.js";
import { document, runs } from "../helpers/documents.js";
import { drain } from "../helpers/streams.js";

/** The names of the callbacks that have run, in order. */
let calls: string[] = [];
for (const [name, callback] of Object.entries<any>(functions)) {
  if (typeof callback === "function") functions[name] = (...values) => (calls.push(name), callback(...values));
}

const { policy } = codeGeneration;
const compiling = jest.spyOn(codeGeneration.generator as any, "plan");
beforeEach(() => compiling.mockClear());
afterEach(() => (codeGeneration.policy = policy));

/** Stands in for the thousands of calls after which a decoder switches. */
const heatUp = (decoder) => ((runnerOf(decoder[NODE]) as any).work = Infinity);

/** All that a program can see of a call. */
function observe(run) {
  calls = [];
  try {
    const result = run();
    return { result: result.ok === false ? result.error.issues : result, calls };
  } catch (error: any) {
    return { thrown: error.message, calls };
  }
}

/** What `run` gives where nothing compiles itself. */
async function uncompiled(run) {
  codeGeneration.policy = undefined;
  const result = await run();
  codeGeneration.policy = policy;
  return result;
}

const texts = fc.array(document, { minLength: 4, maxLength: 4 });

test("results, issues, callbacks and the stored form are the same before and after the switch", () => {
  let decoders = 0;
  fc.assert(
    fc.property(allDecoders, texts, (part, inputs) => {
      const decoder = D.tuple([part]);
      // A text is decoded twice, since it goes to `JSON.parse` only after one like it.
      const observeAll = () => [
        ...inputs.map((text) => observe(() => decoder.tryDecodeValue([JSON.parse(text)]))),
        ...inputs.flatMap((text) => [1, 2].map(() => observe(() => decoder.tryDecode(`[${text}]`)))),
        serialize(decoder, { functions }),
      ];
      const before = observeAll();
      heatUp(decoder);
      expect(observeAll()).toEqual(before);
      decoders++;
    }),
    runs(1500),
  );
  expect(compiling.mock.calls.length).toBeGreaterThanOrEqual(decoders);
});

test("a stream gives the same wherever the switch falls", async () => {
  await fc.assert(
    fc.asyncProperty(allDecoders, texts, fc.nat(7), async (part, inputs, switchAt) => {
      async function read() {
        const decoder = D.object({ part, all: D.string() });
        function* lines() {
          for (const [index, text] of [...inputs, ...inputs].entries()) {
            if (index === switchAt) heatUp(decoder);
            yield `{"part":${text.replace(/[\r\n]/g, " ").toWellFormed()},"all":"${"x".repeat(text.length)}"}\n`;
          }
        }
        const issues: unknown[] = [];
        calls = [];
        const onError = (error) => void issues.push(error.issues);
        return [await drain(decodeLines(lines(), decoder, { onError })), issues, calls];
      }
      const expected = await uncompiled(read);
      expect(await read()).toEqual(expected);
    }),
    runs(600),
  );
  expect(compiling.mock.calls.length).toBeGreaterThan(50);
});

test("a recursion gives the same when the switch falls inside it", async () => {
  await fc.assert(
    fc.asyncProperty(allDecoders, texts, async (part, inputs) => {
      const tree = D.object({ kids: D.array(D.lazy(() => tree).nullable()), part: part.optional() });
      const leaves = inputs.map((text) => ({ kids: [], part: JSON.parse(text) }));
      const longList = { kids: [...leaves, ...Array(10_000).fill(null)] };
      const read = () => observe(() => D.tuple([tree]).tryDecodeValue([{ kids: [leaves[0], longList, leaves[1]] }]));
      const expected = await uncompiled(read);
      expect(read()).toEqual(expected);
    }),
    runs(90),
  );
  expect(compiling.mock.calls.length).toBeGreaterThan(20);
});

class Row {}
const changes = [
  (value) => value,
  (value) => (typeof value === "number" ? -0 : undefined),
  (value) => (typeof value === "string" ? "" : NaN),
  (value) => (value?.constructor === Object ? { ...value, other: 1 } : null),
  (value) => (value?.constructor === Object ? Object.setPrototypeOf({ ...value }, Row.prototype) : [value]),
];

test("encode writes and refuses the same before and after the switch", () => {
  const seen = new Set();
  fc.assert(
    fc.property(allDecoders, texts, (part, inputs) => {
      const decoder = D.object({ pad: D.string(), part, list: D.array(part) });
      const given = inputs.map(part.tryDecode).flatMap((result) => (result.ok ? [result.value] : []));
      const values = [...given.slice(0, 2), JSON.parse(inputs[0])].flatMap((value) => changes.map((to) => to(value)));
      const write = (value, pad = "") => observe(() => encode(decoder, { pad, part: value, list: [value] }));
      const before = values.map((value) => write(value));
      const writable = before.findIndex((outcome) => !("thrown" in outcome));
      if (writable < 0) return;
      // One long text is enough work.
      write(values[writable], "x".repeat(1e6));
      expect(values.map((value) => write(value))).toEqual(before);
      for (const outcome of before) seen.add("thrown" in outcome);
    }),
    runs(1500),
  );
  expect(seen.size).toBe(2);
});
