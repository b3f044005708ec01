import fc from "fast-check";

const seconds = Number(process.env.FUZZ_SECONDS);
// Jest records 100 frames for each error, and a property makes thousands of errors.
Error.stackTraceLimit = 10;
if (seconds) jest.setTimeout(2000 * seconds + 5000);

/**
 * Seeded and quick. `npm test` makes a third of the runs, and `.ci/run` all of them, by setting `ALL_RUNS`.
 * `FUZZ_SECONDS=60` runs each property that long, with a fresh seed.
 */
export function runs(count) {
  if (seconds) return { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 };
  return { numRuns: process.env.ALL_RUNS ? count : Math.ceil(count / 3), seed: 8259 };
}

/** Few keys, so that generated decoders and documents meet, and keys come twice. */
export const key = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom("a", "b", "c") },
  fc.constantFrom("A", "B", "É"),
  fc.constantFrom("", "0", "1", "é", "😀", 'q"\\', "__proto__", "constructor", "length", "\ud83d", "\ufffd"),
);
export const step = fc.oneof({ weight: 3, arbitrary: key }, fc.integer({ min: -3, max: 3 }));

const space = fc.oneof(
  { weight: 5, arbitrary: fc.constant("") },
  fc.constantFrom(" ", "\t", "\r\n", "\n      ", " \n\n\t "),
);

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One of the ways to write a string. */
const spelled = (strings) =>
  fc.tuple(strings, fc.nat(5)).map(([text, style]: any) => {
    if (style === 0) return `"${text.split("").map(escaped).join("")}"`;
    const json = JSON.stringify(text);
    return style === 1 ? json.replaceAll("/", "\\/").replaceAll("\\ud83d", "\ud83d") : json;
  });

const string = fc.oneof(
  fc.constantFrom("a", "b", "1", "2024-02-29", "2024-02-29T01:02:03.5+01:00", '{"a":1}', "[1,", "\ufeffx", "\udc00"),
  fc.constantFrom("a@b.co", "a@b", "https://a.b/c", "F81D4FAE-7DEC-11D0-A765-00A0C91E6BF6", "2024-03-01T00:00:00+0100"),
  fc.constantFrom("", "on", " +1.50", "aGk="),
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.string({ maxLength: 30 }),
);

const smallNumber = fc.oneof(
  fc.integer({ min: -2, max: 3 }).map(String),
  fc.constantFrom("-0", "0.0", "12.0", "1e3", "25e-1", "1E+2", "-1.5", "0.1", "9007199254740991", "123456.789"),
);
const anyNumber = fc.oneof(
  smallNumber,
  fc.constantFrom("9007199254740993", "1e999", "-1e-999", "1.0000000000000000001"),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.stringMatching(/^-?(0|[1-9][0-9]{0,18})(\.[0-9]{1,18})?([eE][+-]?[0-9]{1,3})?$/),
);

function documents(number) {
  const padded = (text) => fc.tuple(space, text, space).map((parts) => parts.join(""));
  const list = (item, open, close) =>
    fc.tuple(fc.array(item, { maxLength: 5 }), space).map(([items, blank]) => open + (items.join() || blank) + close);
  return fc.letrec<any>((tie) => ({
    value: padded(
      fc.oneof(
        { maxDepth: 4 },
        fc.oneof(number, spelled(string), fc.constantFrom("null", "true", "false")),
        { weight: 2, arbitrary: tie("object") },
        tie("array"),
      ),
    ),
    array: list(tie("value"), "[", "]"),
    object: list(
      fc.tuple(padded(spelled(key)), tie("value")).map((member) => member.join(":")),
      "{",
      "}",
    ),
  })).value as fc.Arbitrary<string>;
}

/** Valid JSON with escapes, duplicate keys, odd white space and text that is not ASCII. */
export const document = documents(anyNumber);
/** The same, with only numbers that a double holds well enough for `bigint()` to agree with it. */
export const exactDocument = documents(smallNumber);

const edits = (insert) => fc.array(fc.tuple(fc.nat(), fc.nat(2), insert), { minLength: 1, maxLength: 3 });

function edit(items, changes) {
  for (const [at, removed, inserted] of changes) items.splice(at % (items.length + 1), removed, ...inserted);
  return items;
}

const fragment = fc.constantFrom(...'{}[]",:\\/-+.0159eEutfn \n\0\x1f\x7fé', "", "\\u", "null", "NaN", "\ud83d");

/** A document after a few random edits. Most are no longer JSON. */
export const mutatedText = fc
  .tuple(document, edits(fragment))
  .map(([text, changes]) => edit(text.split(""), changes).join("") as string);

const byteFragment = fc.oneof(
  fragment.map((text) => [...Buffer.from(text)]),
  fc.array(fc.constantFrom(0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5), {
    maxLength: 4,
  }),
);

export const byteEdits = edits(byteFragment);
export const editedBytes = (text, changes) => Uint8Array.from(edit([...Buffer.from(text)], changes));

/** The same for bytes, which may also stop being UTF-8. */
export const mutatedBytes = fc.tuple(document, byteEdits).map(([text, changes]) => editedBytes(text, changes));
