import { builtInName } from "../support/values.js";

const READ_IT = "pass await response.text()";

/**
 * Throws if a matcher receives something that only leads to a payload. Decoding that would fail, so a test that expects
 * a failure would pass.
 */
export function refuseUnreadPayload(matcher: string, received: unknown): void {
  const mistake = mistakeIn(received);
  if (mistake) throw new TypeError(`${matcher}() received ${mistake}`);
}

/** Each kind is told by its methods, so that those of other libraries and other realms count too. */
function mistakeIn(received: unknown): string | undefined {
  const has = (method: PropertyKey) => typeof (Object(received) as Record<PropertyKey, unknown>)[method] === "function";
  if (has("then")) return "a promise; await it first";
  if (has("text") && has("arrayBuffer")) {
    const name = builtInName(received);
    return ["Blob", "File", "Request"].includes(name)
      ? `a ${name}; pass await ${name.toLowerCase()}.text()`
      : `a Response; ${READ_IT}`;
  }
  if (has("text") && has("bytes")) return "an Editor; call .text() first";
  const isStream = has("getReader") || has("pipe") || has(Symbol.asyncIterator);
  return isStream ? `a stream; ${READ_IT}, or read the stream to its end first` : undefined;
}
