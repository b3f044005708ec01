import Ajv07 from "ajv";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import Ajv2020 from "ajv/dist/2020.js";
import { toJSONSchema } from "dcode-ts";
import { mayGenerateCode } from "../helpers/code-generation.js";

// Ajv generates code.
export const testWithAjv = mayGenerateCode ? test : test.skip;

export const targets = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

// OpenAPI 3.0 is draft 4 with `nullable`, which Ajv knows.
const classes = { "draft-2020-12": Ajv2020, "draft-07": Ajv07, "openapi-3.0": Ajv04 };
const instances = {};

/** Compiling also checks the schema against the target's meta-schema, and refuses unknown keywords. */
export function validatorFor(decoder, target: any = targets[0], io: any = "input"): (value) => boolean {
  const options = { ownProperties: true, strictTuples: false, strictTypes: false, code: { optimize: false } };
  const keywords = target === "openapi-3.0" ? ["readOnly", "example"] : [];
  const ajv = (instances[target] ??= addFormats(new classes[target]({ ...options, keywords })));
  // In the other targets a format is an annotation.
  if (target !== "draft-07") ajv.addFormat("email", true).addFormat("uri", true);
  const schema = toJSONSchema(decoder, { target, io });
  const validate = ajv.compile(schema);
  ajv.removeSchema(schema);
  return (value) => validate(value);
}

const forDocuments = {};

/** Validates by all the schemas at these places of an OpenAPI document. */
export function validatorInDocument(document, pointers: string[]): (value) => boolean {
  const target = document.openapi.startsWith("3.0") ? "openapi-3.0" : "draft-2020-12";
  const options: any = { ownProperties: true, strict: false, validateFormats: false, code: { optimize: false } };
  const ajv = (forDocuments[target] ??= new classes[target](options));
  const schema = { ...document, allOf: pointers.map((pointer) => ({ $ref: `#/${pointer}` })) };
  const validate = ajv.compile(schema);
  ajv.removeSchema(schema);
  return (value) => validate(value);
}
