/** Lays valid JSON out as `JSON.stringify` does. Only white space changes, so every number keeps its digits. */
export function indented(text: string, indent: string): string {
  const pieces: string[] = [];
  let lineStart = "\n";
  let previous = "";
  for (const token of tokensOf(text)) {
    const opened = previous === "{" || previous === "[";
    const closes = token === "}" || token === "]";
    if (opened) lineStart += indent;
    if (closes) lineStart = lineStart.slice(0, -indent.length);
    // An empty container stays on one line.
    if (opened !== closes || previous === ",") pieces.push(lineStart);
    pieces.push(token === ":" ? ": " : token);
    previous = token;
  }
  return pieces.join("");
}

/** Valid JSON without the white space between its tokens. */
export function compact(text: string): string {
  return [...tokensOf(text)].join("");
}

const PUNCTUATION = "{}[],:";
const WHITE_SPACE = " \t\r\n";
const endsWord = (character: string) => PUNCTUATION.includes(character) || WHITE_SPACE.includes(character);

function* tokensOf(text: string): Generator<string> {
  for (let start = 0, end = 1; start < text.length; start = end++) {
    if (WHITE_SPACE.includes(text[start])) continue;
    if (text[start] === '"') {
      while (text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      end++;
    } else if (!PUNCTUATION.includes(text[start])) {
      while (end < text.length && !endsWord(text[end])) end++;
    }
    yield text.slice(start, end);
  }
}
