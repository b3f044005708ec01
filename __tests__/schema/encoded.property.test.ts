import fc from "fast-check";
import { Decoders as D, encode, toJSONSchema, toOpenAPI } from "dcode-ts";
import { forAllCases } from "../generator/for-all.js";
import { ONE_WAY, type Feature } from "../generator/maker.js";
import { nearValues, resultsOf } from "../helpers/near-values.js";
import { targets, testWithAjv, validatorFor, validatorInDocument } from "./validators.js";

const without: Feature[] = [...ONE_WAY, "keys that Ajv mishandles", "numbers that a double rounds"];

/** What `encode` writes for the decoder's results, and for values near them. */
function writtenFor(decoder, texts, place) {
  return [...resultsOf(decoder, texts), ...nearValues(decoder, texts, place)].flatMap((value) => {
    try {
      // Outside a union, what the generator's `back` throws would pass through.
      return [JSON.parse(encode(D.oneOf([decoder]), value))];
    } catch (error: any) {
      if (error.message.startsWith("Cannot encode $")) return [];
      throw error;
    }
  });
}

testWithAjv("whatever encode writes is valid under the encoded schema, in every target", async () => {
  const written = Object.fromEntries(targets.map((target) => [target, 0]));
  let narrower = 0;
  await forAllCases({ without, and: [fc.constantFrom(...targets), fc.nat()] }, ({ decoder, texts }, target, place) => {
    const validate = validatorFor(decoder, target, "encoded");
    const values = writtenFor(decoder, texts, place);
    expect(values.filter((value) => !validate(value))).toEqual([]);
    written[target] += values.length;
    if (JSON.stringify(toJSONSchema(decoder)) !== JSON.stringify(toJSONSchema(decoder, { io: "encoded" }))) narrower++;
  });
  expect(Math.min(...Object.values(written))).toBeGreaterThan(500);
  expect(narrower).toBeGreaterThan(80);
});

testWithAjv("in an OpenAPI document, it is valid both as a response and as a request", async () => {
  let named = 0;
  const and = [fc.constantFrom("3.0.3", "3.1.0"), fc.nat()];
  // A `raw()` may write spellings that another part reads, but that the schema of its input does not list.
  const unlisted: Feature[] = ["fromStrings", "anyKeyCase", "other names", "untidy text"];
  await forAllCases({ without: [...without, ...unlisted], and }, ({ decoder, texts }, openapi, place) => {
    const body = { content: { json: { schema: decoder } } };
    const document = toOpenAPI({ openapi, paths: { a: { post: { requestBody: body, responses: { 200: body } } } } });
    const validate = validatorInDocument(
      document,
      ["requestBody", "responses/200"].map((part) => `paths/a/post/${part}/content/json/schema`),
    );
    expect(writtenFor(decoder, texts, place).filter((value) => !validate(value))).toEqual([]);
    if (document.components) named++;
  });
  expect(named).toBeGreaterThan(80);
});
