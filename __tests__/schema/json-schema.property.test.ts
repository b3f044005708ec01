import Ajv from "ajv";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { Decoders as D, Field, Int, toJSONSchema } from "dcode-ts";
import { decodersWithTrueSchema, describableDecoders } from "../helpers/decoders.js";
import { exactDocument, runs } from "../helpers/documents.js";
import { targets, testWithAjv, validatorFor } from "./validators.js";

const textOf = (decoder, io: any = "input") => JSON.stringify(toJSONSchema(decoder, { io }));

/** Ajv mishandles three keys: `__proto__`, the empty one and a lone surrogate. */
const checkable = (arbitrary, io?): fc.Arbitrary<any> =>
  arbitrary.filter((decoder) => !/__proto__|"":|\\ud83d/.test(textOf(decoder, io)));

const scalar = fc.constantFrom(null, true, 0, 1, 2, 1.5, "", "a", "1", "a@b", "2024-02-29");
/** Small values meet a decoder's demands far more often than documents do. */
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

const everyKind = decodersWithTrueSchema(D.bigint(), D.raw(), D.decimal());
const anyDecoder = fc.oneof(everyKind, everyKind, overlapping, checkedLater);

/** A check on a result that has no size throws. */
function outcomeOf(decoder, value) {
  try {
    return decoder.tryDecodeValue(value);
  } catch (error) {
    expect((error as Error).message).toMatch(/cannot check/);
    return { ok: false };
  }
}

describe.each(targets)("%s", (target) => {
  testWithAjv("what a decoder accepts, its schema accepts", () => {
    fc.assert(
      fc.property(checkable(anyDecoder), values, (decoder, inputs) => {
        const validate = validatorFor(decoder, target);
        expect(inputs.filter((value) => outcomeOf(decoder, value).ok && !validate(value))).toEqual([]);
      }),
      runs(300),
    );
  });

  testWithAjv("and the reverse, wherever the target can say it", () => {
    const chain = D.lazy(() => D.oneOf([Field("a", chain), Field("b", Int())]));
    const places = fc.constantFrom(chain.optional(), chain.nullable(), chain.withDefault(0));
    const sayable = checkable(
      fc.oneof({ weight: 10, arbitrary: describableDecoders }, { weight: 10, arbitrary: overlapping }, places),
    ).filter((decoder) => target !== "openapi-3.0" || !/prefixItems|propertyNames/.test(textOf(decoder)));
    fc.assert(
      fc.property(sayable, values, (decoder, inputs) => {
        const validate = validatorFor(decoder, target);
        expect(inputs.filter((value) => validate(value) !== decoder.tryDecodeValue(value).ok)).toEqual([]);
      }),
      runs(400),
    );
  });

  testWithAjv("what a decoder gives, its output schema accepts", () => {
    const withGaps = overlapping.map((d) => D.combine([Field("a", d).optional()]));
    const toJson = (result) =>
      JSON.stringify(result, (_, each) => {
        if (each instanceof Uint8Array) return Buffer.from(each).toString("base64");
        return typeof each === "bigint" ? Number(each) : each;
      });
    fc.assert(
      fc.property(
        checkable(fc.oneof({ weight: 9, arbitrary: anyDecoder }, withGaps), "output"),
        values,
        (decoder, inputs) => {
          const validate = validatorFor(decoder, target, "output");
          const results = inputs.map((value) => toJson(outcomeOf(decoder, value).value));
          expect(results.filter((text) => text !== undefined && !validate(JSON.parse(text)))).toEqual([]);
        },
      ),
      runs(300),
    );
  });
});

testWithAjv("a validator that fills in defaults takes any draft-07 schema, and changes no result", () => {
  const ajv = addFormats(new Ajv({ useDefaults: true, ownProperties: true, logger: false }));
  const defaulted = fc
    .tuple(decodersWithTrueSchema(), fc.constantFrom(0, 1, "a", null, [], {}))
    .map(([decoder, fallback]) => D.object({ a: decoder.withDefault(fallback) }));
  const nested = fc.oneof(
    defaulted,
    fc.array(defaulted, { maxLength: 2 }).map(D.oneOf),
    defaulted.map((decoder) => D.lazy(() => decoder).orElse(D.array(D.lazy(() => decoder)))),
  );
  fc.assert(
    fc.property(checkable(nested), values, (decoder, inputs) => {
      const validate = ajv.compile(toJSONSchema(decoder, { target: "draft-07" }));
      for (const input of inputs.filter((value) => decoder.tryDecodeValue(value).ok)) {
        const filled = JSON.parse(JSON.stringify(input));
        expect(validate(filled)).toBe(true);
        expect(JSON.stringify(decoder.decodeValue(filled))).toBe(JSON.stringify(decoder.decodeValue(input)));
      }
    }),
    runs(150),
  );
});
