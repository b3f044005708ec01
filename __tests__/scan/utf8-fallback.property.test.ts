import fc from "fast-check";
import { fallback } from "../../src/scan/utf8-fallback.js";
import { runs } from "../helpers/documents.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

const edgeUnit = fc.constantFrom(..."\0\x7f\x80\u07ff\u0800\ud7ff\ud800\udbff\udc00\udfff\ue000\ufeff\uffff".split(""));
const text = fc.string({ unit: fc.oneof(edgeUnit, fc.string({ unit: "binary", minLength: 1, maxLength: 1 })) });

/** The bytes on either side of each bound in RFC 3629's grammar. */
const tails = [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];

function outcome(codec, bytes) {
  try {
    return codec.decode(Uint8Array.from(bytes));
  } catch (error: any) {
    return { thrown: error.name };
  }
}

function encode(text) {
  const room = new Uint8Array(3 * text.length);
  return room.subarray(0, fallback.encodeInto(text, room).written);
}

test("it encodes as TextEncoder does", () => {
  const property = fc.property(text, (text) => {
    expect([...encode(text)]).toEqual([...encoder.encode(text)]);
  });
  fc.assert(property, runs(1000));
});

test("it fills a target as TextEncoder does, with whole characters", () => {
  const property = fc.property(text, fc.nat(30), (text, room) => {
    const [ours, theirs] = [fallback, encoder].map((codec) => {
      const target = new Uint8Array(room);
      return [codec.encodeInto(text, target).written, ...target];
    });
    expect(ours).toEqual(theirs);
  });
  fc.assert(property, runs(1000));
});

test("it decodes and refuses as TextDecoder does", () => {
  const sequence = fc
    .tuple(fc.integer({ min: 0x7f, max: 0xff }), fc.array(fc.constantFrom(...tails), { maxLength: 7 }))
    .map(([first, rest]) => [first, ...rest]);
  const piece = fc.oneof(
    sequence,
    text.map((text) => [...encoder.encode(text)]),
  );
  const property = fc.property(fc.array(piece, { maxLength: 3 }), (pieces) => {
    expect(outcome(fallback, pieces.flat())).toEqual(outcome(decoder, pieces.flat()));
  });
  fc.assert(property, runs(2000));
});

test("it agrees on each first byte, with each bound after it and at each length", () => {
  const firsts = Array.from({ length: 0x80 }, (_, index) => 0x80 + index);
  const sequences = firsts.flatMap((first) =>
    tails.flatMap((second) => [0, 1, 2, 3].map((more) => [first, second, ...Array(more).fill(0x80)])),
  );
  expect(sequences.map((bytes) => outcome(fallback, bytes))).toEqual(sequences.map((bytes) => outcome(decoder, bytes)));
});

test("it takes text that is longer than a call's arguments can be", () => {
  const long = "aé€😀".repeat(100_000);
  expect(fallback.decode(encode(long)) === long).toBe(true);
});
