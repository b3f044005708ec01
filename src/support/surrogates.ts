/**
 * The same JSON, with each lone surrogate as an escape. UTF-8 has no bytes for one, and would write U+FFFD.
 * In JSON a surrogate can only stand inside a string, where its escape means the same.
 */
export function escapeLoneSurrogates(json: string): string {
  return json.replace(/\p{Cs}/gu, (surrogate) => "\\u" + surrogate.charCodeAt(0).toString(16));
}
