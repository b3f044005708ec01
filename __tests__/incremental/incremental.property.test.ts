import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { Decoders as D, DecodeError, incremental } from "dcode-ts";
import { forAllCases } from "../generator/for-all.js";
import { mutatedBytes, runs } from "../helpers/documents.js";
import { utf8 } from "../helpers/outcomes.js";

/** Every byte of a longer text would take too long. */
const LONGEST = 600;
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });
const frozen = (value) => inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });

function resultOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { issues: error.issues };
  }
}

/** Pushes chunks of these sizes in turn. It gives the snapshots by their offsets, and the end. */
function read(decoder, text, chunkSizes: number[], onSnapshot = (_) => _) {
  const reading = incremental(decoder);
  const snapshots = new Map<number, unknown>();
  const end = resultOf(() => {
    for (let at = 0, turn = 0; at < text.length; turn++) {
      const to = Math.min(text.length, at + chunkSizes[turn % chunkSizes.length]);
      reading.push(text.slice(at, to));
      snapshots.set((at = to), reading.soFar());
      onSnapshot(snapshots.get(at));
    }
    return reading.end();
  });
  return { snapshots, end };
}

test("the end is what decode gives, no snapshot depends on the cuts, and none changes afterwards", async () => {
  let compared = 0;
  await forAllCases({ and: [sizes] }, ({ decoder, texts }, chunkSizes) => {
    for (const text of [texts[0], texts[5], texts[7]].filter((each) => each.length < LONGEST)) {
      for (const form of text.isWellFormed() ? [utf8(text), text] : [text]) {
        const asShown: string[] = [];
        const cut = read(decoder, form, chunkSizes, (snapshot) => asShown.push(frozen(snapshot)));
        const byUnit = read(decoder, form, [1]);
        for (const { end } of [cut, byUnit])
          assert.deepEqual(
            end,
            resultOf(() => decoder.decode(form)),
          );
        assert.deepEqual([...cut.snapshots.values()].map(frozen), asShown);
        for (const [offset, snapshot] of cut.snapshots) assert.deepEqual(snapshot, byUnit.snapshots.get(offset));
        compared += [...cut.snapshots.values()].filter((snapshot) => snapshot !== undefined).length;
      }
    }
  });
  expect(compared).toBeGreaterThan(3000);
});

const isRecord = (value) => Object.prototype.toString.call(value) === "[object Object]";

function isBeginning(part, whole): boolean {
  if (part === undefined || part === whole) return true;
  if (typeof part === "string") return typeof whole === "string" && whole.startsWith(part);
  if (Array.isArray(part))
    return (
      Array.isArray(whole) && part.length <= whole.length && part.every((item, at) => isBeginning(item, whole[at]))
    );
  if (!isRecord(part)) return isDeepStrictEqual(part, whole);
  return (
    isRecord(whole) && Object.keys(part).every((key) => Object.hasOwn(whole, key) && isBeginning(part[key], whole[key]))
  );
}

test("of a valid text, each snapshot is a beginning of the next, and the last is the result", async () => {
  let grown = 0;
  await forAllCases({ without: ["repeated keys"] }, ({ decoder, texts }) => {
    for (const text of texts.slice(0, 3)) {
      if (text.length > LONGEST || !D.uniqueKeys(decoder).tryDecode(text).ok) continue;
      const { snapshots, end } = read(decoder, `${text} `, [1]);
      let previous;
      for (const snapshot of snapshots.values()) {
        if (!isBeginning(previous, snapshot)) assert.fail(`${frozen(previous)}\nis followed by\n${frozen(snapshot)}`);
        if (previous !== undefined && snapshot !== previous) grown++;
        previous = snapshot;
      }
      assert.deepEqual({ value: previous }, end);
    }
  });
  expect(grown).toBeGreaterThan(3000);
});

test("damaged text is refused at the place where decode refuses it", () => {
  let refused = 0;
  const property = fc.property(mutatedBytes, sizes, (bytes, chunkSizes) => {
    const [whole, { end }] = [resultOf(() => D.value().decode(bytes)), read(D.value(), bytes, chunkSizes)];
    const placeOf = ({ issues }: any) => issues?.map(({ line, column }) => [line, column]);
    // A zero among the first bytes is taken for UTF-16 only if they come together.
    fc.pre(!bytes.subarray(0, 4).includes(0));
    expect(placeOf(end)).toEqual(placeOf(whole));
    if (whole.issues) refused++;
  });
  fc.assert(property, runs(3000));
  expect(refused).toBeGreaterThan(300);
});
