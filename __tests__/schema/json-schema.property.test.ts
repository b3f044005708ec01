import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { Decoders as D, Field, Int, toJSONSchema } from "dcode-ts";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { decoders, describableDecoders } from "../helpers/decoders.js";
import { exactDocument, runs } from "../helpers/documents.js";

// Ajv generates code.
const testWithAjv = mayGenerateCode ? test : test.skip;

/** Ajv mishandles three keys: `__proto__`, the empty one and a lone surrogate. */
const checkable = (arbitrary) =>
  arbitrary.filter((decoder) => !/__proto__|"":|\\ud83d/.test(JSON.stringify(toJSONSchema(decoder))));

function validatorFor(decoder) {
  const ajv = new Ajv({ ownProperties: true, strictTuples: false, validateSchema: false, meta: false });
  return ajv.compile(toJSONSchema(decoder));
}

const values = fc.array(
  exactDocument.map((text) => JSON.parse(text)),
  { minLength: 12, maxLength: 12 },
);

testWithAjv("what a decoder accepts, its schema accepts", () => {
  fc.assert(
    fc.property(checkable(decoders(D.bigint(), D.raw(), D.decimal())), values, (decoder: any, inputs) => {
      const validate = validatorFor(decoder);
      expect(inputs.filter((value) => decoder.tryDecodeValue(value).ok && !validate(value))).toEqual([]);
    }),
    runs(300),
  );
});

testWithAjv("and the reverse, wherever JSON Schema can say it", () => {
  const chain = D.lazy(() => D.oneOf([Field("a", chain), Field("b", Int())]));
  const places = fc.constantFrom(chain.optional(), chain.nullable(), chain.withDefault(0));
  const meta = new Ajv();
  fc.assert(
    fc.property(
      checkable(fc.oneof({ weight: 9, arbitrary: describableDecoders }, places)),
      values,
      (decoder: any, inputs) => {
        expect(meta.validateSchema(toJSONSchema(decoder))).toBe(true);
        const validate = validatorFor(decoder);
        expect(inputs.map((value) => validate(value))).toEqual(inputs.map((value) => decoder.tryDecodeValue(value).ok));
      },
    ),
    runs(400),
  );
});

testWithAjv("the date pattern is exact", () => {
  const validate = validatorFor(D.date());
  const digits = (most, width) => fc.nat(most).map((number) => `${number}`.padStart(width, "0"));
  const year = fc.oneof(
    digits(9999, 4),
    digits(99, 2).map((century) => `${century}00`),
  );
  const day = fc.oneof(
    fc.constant("02-29"),
    fc.tuple(digits(13, 2), digits(32, 2)).map((parts) => parts.join("-")),
  );
  const time = fc.constantFrom("", "", "T23:59:59Z", " 00:00:00.1+01:00", "T24:00:00Z", "T00:00:00", "t00:00:60z");
  fc.assert(
    fc.property(year, day, time, (y, d, t) => {
      expect(validate(`${y}-${d}${t}`)).toBe(D.date().tryDecodeValue(`${y}-${d}${t}`).ok);
    }),
    runs(3000),
  );
});
