import { sample } from "fast-check";
import { compile, decodeStream, Decoders as D, Field } from "dcode-ts";
import { NODE } from "../../src/nodes/handle.js";
import { childrenOf } from "../../src/nodes/traits.js";
import { Cases } from "../generator/cases.js";
import { expectToFit, libraryScript } from "../helpers/memory.js";
import { fromText, gives, outcome } from "../helpers/outcomes.js";

/**
 * Decodes a tree of 1,093 objects with a union of `size` cases. Each has three children, and `wrap` stands around the
 * `lazy` of each. With `ownKeys`, no two cases have the same keys. It runs in another process, so it uses no import.
 */
function decodeTree({ Decoders: D }, wrap, size, ownKeys) {
  const keysOf = (index) => ["a", "b", "c"].map((key) => (ownKeys ? key + index : key));
  const kind = (index) => D.object(Object.fromEntries(keysOf(index).map((key) => [key, wrap(D.lazy(() => node))])));
  const node = D.tagged("type", Object.fromEntries(Array.from({ length: size }, (_, at) => [`t${at}`, kind(at)])));
  let made = 0;
  const tree = (depth) => {
    const index = made++ % size;
    const children = depth > 0 ? keysOf(index).map((key) => [key, tree(depth - 1)]) : [];
    return { type: `t${index}`, ...Object.fromEntries(children) };
  };
  return node.tryDecode(JSON.stringify(tree(6)));
}

/** `wrapped` is the source of an expression around the variable `child`. */
function expectTreesToFit(wrapped, size, megabytes, script?) {
  const work = `async (dcode) => {
    const { Decoders: D, Field, compile, Cases, sample } = dcode;
    const wrap = (child) => ${wrapped}.optional();
    for (const ownKeys of [false, true]) if (!(${decodeTree.toString()})(dcode, wrap, ${size}, ownKeys).ok) throw new Error();
  }`;
  expectToFit(work, megabytes, script);
}

test.each([
  [400, 40],
  [4000, 400],
])("a tagged union of %i recursive cases fits in %i MB", (size, megabytes) => {
  expectTreesToFit("child", size, megabytes);
});

test.each([
  'child.describe("child")',
  "compile(child)",
  "D.fromStrings(child)",
  "D.oneOf([child, D.array(child)])",
  'D.combine([child, Field("id", D.int()).optional()])',
  "D.succeed(1).andThen(() => child)",
  "D.raw().into(D.json(child))",
  "child.into(D.value())",
])("400 cases fit in 60 MB with %s", (wrapped) => {
  expectTreesToFit(wrapped, 400, 60);
});

describe("400 cases fit in 60 MB with a generated wrapper", () => {
  const script = libraryScript('export { Cases } from "../generator/cases.js"; export { sample } from "fast-check";');
  const withChild = (child, seed) => sample(new Cases([], child), { numRuns: 1, seed })[0].decoder;
  const child = D.lazy(D.int);
  const holdsChild = (node) => node === child[NODE] || childrenOf(node).some(holdsChild);
  const seeds = Array.from({ length: 200 }, (_, seed) => seed).filter((seed) => {
    return childrenOf(withChild(child, seed)[NODE]).some(holdsChild);
  });

  // A generated decoder may refuse the child, so a bare `child` beside it keeps the recursion going.
  test.each(seeds.slice(0, process.env.ALL_RUNS ? 12 : 4))("seed %i", (seed) => {
    const generated = `sample(new Cases([], child), { numRuns: 1, seed: ${seed} })[0].decoder`;
    expectTreesToFit(`D.combine([${generated}.orElse(null), child])`, 400, 60, script);
  });
});

describe("a wide recursive decoder reads what a narrow one does", () => {
  const padding = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`k${index}`, D.int().optional()]));
  const wide = D.object({ ...padding, n: D.int(), next: D.lazy(() => wide).optional() });
  const self = D.lazy(() => wide);
  const text = '{"n":1,"x":2.50,"next":{"n":3}}';
  const value = { n: 1, next: { n: 3 } };

  test("beside other readers of the same value", () => {
    expect(outcome(compile(self).nullable(), text)).toEqual(gives(value));
    expect(outcome(D.combine([self, Field("x", D.float64())]), text)).toEqual(gives([value, 2.5]));
    expect(fromText(D.combine([self, D.raw()]), text)).toEqual(gives([value, text]));
    expect(outcome(D.oneOf([D.strictObject({}), D.tuple([]), self]), text)).toEqual(gives(value));
    expect(outcome(D.oneOf([D.tuple([]), self, D.succeed(0)]), "[1]")).toEqual(gives(0));
    expect(outcome(D.fromStrings(self), '{"n":"1","next":{"n":"3"}}')).toEqual(gives(value));
  });

  test("and under plain wrappers a stream keeps no text for it", async () => {
    const padded = `{"n":1,"next":{"n":3,"unread":"${"x".repeat(5000)}"}}`;
    expect(await decodeStream([padded], self.describe("a").nullable(), { maxBytes: 100 })).toEqual(value);
  });
});
