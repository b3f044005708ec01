import type { JsonText } from "../api/types.js";
import { asBytes } from "../input/text.js";

/** Whether a value is a string or bytes. What they hold need not be valid JSON. */
export function isJsonText(value: unknown): value is JsonText {
  return typeof value === "string" || asBytes(value) !== undefined;
}
