/** Go's string literals, and the tags of struct fields that they hold. */

const ESCAPES: Partial<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** The value of a string literal. */
export function unquote(literal: string): string {
  const inside = literal.slice(1, -1);
  if (literal.startsWith("`")) return inside.replaceAll("\r", "");
  return inside.replace(
    /((?:\\x[\da-fA-F]{2}|\\[0-7]{3}){1,4096})|\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs,
    (_, bytes: string | undefined, escape: string) => {
      if (bytes)
        return Buffer.from(
          bytes
            .split("\\")
            .slice(1)
            .map((byte) => (byte[0] === "x" ? parseInt(byte.slice(1), 16) : parseInt(byte, 8))),
        ).toString();
      return escape.length > 1 ? String.fromCodePoint(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape);
    },
  );
}

/** The text under the key `json` in a tag such as `json:"id" db:"id"`. Like Go, it stops at the first malformed pair. */
export function jsonTagIn(tag: string): string {
  const key = / *([^\0- :"\x7f]+):"/y;
  for (let match = key.exec(tag); match; match = key.exec(tag)) {
    let end = key.lastIndex;
    while (end < tag.length && tag[end] !== '"') end += tag[end] === "\\" ? 2 : 1;
    if (end >= tag.length) break;
    if (match[1] === "json") return unquote(tag.slice(key.lastIndex - 1, end + 1));
    key.lastIndex = end + 1;
  }
  return "";
}
