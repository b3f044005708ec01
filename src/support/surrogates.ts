/**
 * The same JSON, with each lone surrogate as an escape. UTF-8 has no bytes for one, and would write U+FFFD.
 * In JSON a surrogate can only stand inside a string, where its escape means the same.
 */
export function escapeLoneSurrogates(json: string): string {
  return json.replace(/\p{Cs}/gu, unicodeEscape);
}

/** The JSON escape of one UTF-16 unit: `\u003c` for `<`. */
export function unicodeEscape(unit: string): string {
  return "\\u" + unit.charCodeAt(0).toString(16).padStart(4, "0");
}
