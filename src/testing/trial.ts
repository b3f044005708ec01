import type { Decoder } from "../api/decoder.js";
import type { JsonText, Result } from "../api/types.js";
import type { Issue } from "../errors/issue.js";
import { NODE } from "../nodes/handle.js";
import { textExcerpt, valueExcerpt, type Excerpt } from "./excerpt.js";
import { survey, type Survey } from "./survey.js";

/** A payload that was decoded, with the means to say more about a failure. */
export interface Trial {
  result: Result<unknown>;
  excerpt: Excerpt;
  survey: (known: readonly Issue[]) => Survey;
}

export function tryText(decoder: Decoder, json: JsonText): Trial {
  return {
    result: decoder.tryDecode(json),
    excerpt: textExcerpt(json),
    survey: (known) => survey(decoder[NODE], { json }, known),
  };
}

export function tryValue(decoder: Decoder, value: unknown, print: (part: unknown) => string): Trial {
  return {
    result: decoder.tryDecodeValue(value),
    excerpt: valueExcerpt(value, print),
    survey: (known) => survey(decoder[NODE], { value }, known),
  };
}
