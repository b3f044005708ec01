import Ajv from "ajv";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { Decoders as D, Field, Int, toJSONSchema } from "dcode-ts";
import { forAllCases } from "../generator/for-all.js";
import type { Feature } from "../generator/maker.js";
import { exactDocument, runs } from "../helpers/documents.js";
import { targets, testWithAjv, validatorFor } from "./validators.js";

const textOf = (decoder) => JSON.stringify(toJSONSchema(decoder));

/** The schemas of the first four do not list all that the decoder reads. A validator sees only parsed values. */
const UNCHECKABLE: Feature[] = [
  "fromStrings",
  "anyKeyCase",
  "other names",
  "untidy text",
  "keys that Ajv mishandles",
  "numbers that a double rounds",
];

/** Without these, JSON Schema can describe a decoder's inputs exactly. */
const INEXACT: Feature[] = [
  ...UNCHECKABLE,
  ...(["url", "fromSchema", "base64", "timestamp", "json", "raw", "decimal", "bigint", "uniqueKeys"] as const),
  ...(["tryMap", "andThen", "into", "first", "negative indexes", "what a schema cannot say"] as const),
];

const scalar = fc.constantFrom(null, true, 0, 1, 2, 1.5, "", "a", "1", "a@b", "2024-02-29");
/** For the small decoders below, whose demands small values often meet. */
const small = fc.letrec<any>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    { weight: 2, arbitrary: fc.dictionary(fc.constantFrom("a", "b", "c"), tie("value"), { noNullPrototype: true }) },
    fc.array(tie("value"), { maxLength: 3 }),
  ),
})).value;
const values = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: small },
    exactDocument.map((text) => JSON.parse(text)),
  ),
  {
    minLength: 40,
    maxLength: 40,
  },
);

const sized = fc.constantFrom(
  D.value(),
  D.string(),
  Int(),
  D.bigint(),
  D.array(Int()),
  D.entries(D.value()),
  D.decimal(),
);
/** A check that is some way from the decoder whose result it sees. */
const checkedLater = fc
  .tuple(
    sized,
    fc.array(
      fc.constantFrom(
        (d) => Field("a", d),
        (d) => D.lazy(() => d),
        (d) => D.json(d),
        (d) => D.oneOf([d, Int()]),
        (d) => D.tagged("b", { a: d }, d),
        (d) => D.value().into(d),
        (d) => d.into(D.value()),
        (d) => d.map(() => 2),
        (d) => d.withDefault(2),
        (d) => d.withDefault(0),
        (d) => d.orElse("abc"),
        (d) => d.nullable().into(D.value().withDefault(1)),
      ),
      { maxLength: 3 },
    ),
    fc.constantFrom("min", "max"),
  )
  .map(([start, wrappers, limit]) => wrappers.reduce((d, wrap) => wrap(d), start as any)[limit](1));

/** Small decoders that read the same few places, so that their schemas must be merged. */
const overlapping = fc.letrec<any>((tie) => {
  const one = tie("decoder");
  const step = fc.constantFrom("a", "a", "b", 0, 1);
  const of = (build, ...parts) => fc.tuple(...parts).map((chosen) => build(...chosen));
  return {
    decoder: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(D.value(), D.succeed(1), Int(), D.float64().gt(0), D.string(), D.literal("a", 1, null)),
      of(Field, step, one),
      of((method, d) => d[method](), fc.constantFrom("optional", "nullable"), one),
      of((kind, a, b) => D[kind]([a, b]), fc.constantFrom("combine", "combine", "oneOf", "tuple"), one, one),
      of((kind, a) => D[kind]({ a }), fc.constantFrom("object", "strictObject"), one),
      of((kind, d) => D[kind](d), fc.constantFrom("array", "dict"), one),
      of((at, a, otherwise) => D.tagged(at, { a, 1: a }, otherwise), step, one, one),
      of((d) => D.lazy(() => d), one),
    ),
  };
}).decoder;

const parsed = (texts) => texts.map((text) => JSON.parse(text));

/** A check on a result that has no size throws. */
function outcomeOf(decoder, value) {
  try {
    return decoder.tryDecodeValue(value);
  } catch (error) {
    expect((error as Error).message).toMatch(/cannot check/);
    return { ok: false };
  }
}

const toJson = (result) =>
  JSON.stringify(result, (_, each) => {
    if (each instanceof Uint8Array) return Buffer.from(each).toString("base64");
    return typeof each === "bigint" ? Number(each) : each;
  });

/** Checks both schemas against what the decoder accepts and gives, and returns how many inputs it accepted. */
function expectSchemasToAccept(decoder, inputs, target) {
  const [validInput, validOutput] = ["input", "output"].map((io) => validatorFor(decoder, target, io));
  const accepted = inputs.filter((value) => outcomeOf(decoder, value).ok);
  expect(accepted.filter((value) => !validInput(value))).toEqual([]);
  const results = accepted.map((value) => toJson(decoder.decodeValue(value)));
  expect(results.filter((text) => text !== undefined && !validOutput(JSON.parse(text)))).toEqual([]);
  return accepted.length;
}

/** Returns whether the target can say all that the decoder asks. */
function expectSameVerdicts(decoder, inputs, target) {
  if (target === "openapi-3.0" && /prefixItems|propertyNames/.test(textOf(decoder))) return false;
  const validate = validatorFor(decoder, target);
  expect(inputs.filter((value) => validate(value) !== decoder.tryDecodeValue(value).ok)).toEqual([]);
  return true;
}

const target = fc.constantFrom(...targets);

testWithAjv("what a decoder accepts and gives, its two schemas accept", async () => {
  await forAllCases({ without: UNCHECKABLE, and: [target] }, ({ decoder, texts }, target) => {
    expectSchemasToAccept(decoder, parsed(texts), target);
  });
});

testWithAjv("what it refuses, its schema refuses, wherever the target can say it", async () => {
  const compared = Object.fromEntries(targets.map((target) => [target, 0]));
  await forAllCases({ without: INEXACT, and: [target] }, ({ decoder, texts }, target) => {
    if (expectSameVerdicts(decoder, parsed(texts), target)) compared[target]++;
  });
  expect(Math.min(...Object.values(compared))).toBeGreaterThan(50);
});

describe.each(targets)("%s", (target) => {
  testWithAjv("merged schemas and distant checks accept what the decoder accepts and gives", () => {
    const withGaps = overlapping.map((d) => D.combine([Field("a", d).optional()]));
    let accepted = 0;
    fc.assert(
      fc.property(
        fc.oneof(overlapping, overlapping, checkedLater, checkedLater, withGaps),
        values,
        (decoder, inputs) => {
          accepted += expectSchemasToAccept(decoder, inputs, target);
        },
      ),
      runs(210),
    );
    expect(accepted).toBeGreaterThan(300);
  });

  testWithAjv("merged schemas refuse what the decoder refuses", () => {
    const chain = D.lazy(() => D.oneOf([Field("a", chain), Field("b", Int())]));
    const places = fc.constantFrom(chain.optional(), chain.nullable(), chain.withDefault(0));
    let compared = 0;
    fc.assert(
      fc.property(fc.oneof({ weight: 10, arbitrary: overlapping }, places), values, (decoder, inputs) => {
        if (expectSameVerdicts(decoder, inputs, target)) compared++;
      }),
      runs(210),
    );
    expect(compared).toBeGreaterThan(40);
  });
});

testWithAjv("a validator that fills in defaults takes any draft-07 schema, and changes no result", async () => {
  const ajv = addFormats(new Ajv({ useDefaults: true, ownProperties: true, logger: false, code: { optimize: false } }));
  const surroundings = fc.constantFrom<any>(
    (d) => d,
    (d) => D.oneOf([d, D.object({ z: Int() })]),
    (d) => D.lazy(() => d).orElse(D.array(D.lazy(() => d))),
  );
  let changed = 0;
  // These would show the members that a validator adds for another decoder.
  const without: Feature[] = [...UNCHECKABLE, "what encode may refuse"];
  const and = [fc.constantFrom<any>(0, 1, "a", null, [], {}), surroundings];
  await forAllCases({ without, and, runs: 1800 }, ({ decoder: part, texts }, fallback, surround) => {
    const decoder = surround(D.object({ a: part.withDefault(fallback) }));
    const validate = ajv.compile(toJSONSchema(decoder, { target: "draft-07" }));
    for (const text of ["{}", ...texts.map((text) => `{"a":${text}}`)]) {
      const [input, filled] = parsed([text, text]);
      if (!decoder.tryDecodeValue(input).ok) continue;
      expect(validate(filled)).toBe(true);
      expect(toJson(decoder.decodeValue(filled))).toBe(toJson(decoder.decodeValue(input)));
      if (toJson(filled) !== toJson(input)) changed++;
    }
  });
  expect(changed).toBeGreaterThan(20);
});
