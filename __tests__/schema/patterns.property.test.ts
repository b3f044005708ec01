import fc from "fast-check";
import { Decoders as D, toJSONSchema } from "dcode-ts";
import { runs } from "../helpers/documents.js";
import { testWithAjv, validatorFor } from "./validators.js";

const joined = (pieces: string[], maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(""));
const inTurn = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((chosen) => chosen.join(""));

const digits = (most, width) => fc.nat(most).map((number) => `${number}`.padStart(width, "0"));
const dates = inTurn(
  fc.oneof(
    digits(9999, 4),
    digits(99, 2).map((century) => `${century}00`),
  ),
  fc.oneof(fc.constant("-02-29"), inTurn(fc.constant("-"), digits(13, 2), fc.constant("-"), digits(32, 2))),
  fc.constantFrom("", "", "T23:59:59Z", " 00:00:00.1+01:00", "T24:00:00Z", "T00:00:00", "t00:00:60z", "T00:00:00+01"),
);
const emails = inTurn(
  joined(["a", "Z", ".", "_", "`", "é", " "], 3),
  fc.constant("@"),
  joined(["a", "B", "1", ".", "-", "_", "x".repeat(62)], 5),
);
const uuids = fc
  .tuple(fc.uuid(), fc.nat(40), fc.constantFrom("", "A", "g", "-", "urn:uuid:"))
  .map(([uuid, at, other]) => uuid.slice(0, at) + other + uuid.slice(at + 1));

testWithAjv.each([
  ["date", dates],
  ["day", dates],
  ["email", emails],
  ["uuid", uuids],
] as const)("the schema of %s() is exact, also where formats are checked", (name, texts) => {
  const validate = validatorFor(D[name](), "draft-07");
  fc.assert(
    fc.property(texts, (text) => validate(text) === D[name]().tryDecodeValue(text).ok),
    runs(3000),
  );
});

testWithAjv("the schema of url() knows the schemes, and refuses no URL", () => {
  const url = D.url("https", "git+ssh");
  const validate = validatorFor(url);
  const accepted = ["https://a.b", "HTTPS://é.b/|ü?{", "git+ssh://a/b"];
  expect(accepted.map((text) => url.tryDecodeValue(text).ok && validate(text))).toEqual([true, true, true]);
  expect(["http://a.b", "gitttssh://a", "https://a b", "/a"].filter(validate)).toEqual([]);
});

test("a pattern matches wherever its regex does", () => {
  const atoms = ["a", "-", ".", "[^a]", "[\\u0080-\\uffff]", "\\S", "\\W", "\\d", "\\-", "\\p{L}", "😀", "(.+)", "\\B"];
  const piece = inTurn(fc.constantFrom(...atoms), fc.constantFrom("", "", "+", "+", "*", "?", "{2}"));
  const source = inTurn(
    fc.constantFrom("^", "^", ""),
    fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join("")),
    fc.constantFrom("$", "$", ""),
  );
  const texts = fc.array(joined(["a", "A", "-", "1", "\n", "😀", "😀", "p{L}"], 3), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(source, fc.constantFrom("", "", "", "g", "y", "u", "i", "m", "s"), texts, (written, flags, inputs) => {
      let regex;
      try {
        regex = new RegExp(written, flags);
      } catch {
        fc.pre(false);
      }
      const decoder = D.string().pattern(regex);
      const pattern = new RegExp((toJSONSchema(decoder).pattern as string | undefined) ?? "", "u");
      expect(inputs.filter((text) => decoder.tryDecodeValue(text).ok && !pattern.test(text))).toEqual([]);
    }),
    runs(300),
  );
});
