import { escapeInvisible, shorten } from "../../support/wording.js";

const LONGEST_NOTE = 200;

/** Text from the source must stay text: it may neither end its comment, nor tell the compiler anything. */
function harmless(line: string): string {
  return escapeInvisible(line).replaceAll("*/", "*\\/").replaceAll("@ts-", "\\@ts-").replaceAll("\r", " ");
}

/** The lines of a doc comment, if there is anything to say. */
export function docComment(doc: readonly string[]): string[] {
  const text = doc.map(harmless).join("\n").trim();
  if (text === "") return [];
  const lines = text.split("\n");
  return lines.length === 1 ? [`/** ${text} */`] : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export function lineComment(text: string): string {
  return `// ${harmless(shorten(text, LONGEST_NOTE)).replaceAll("\n", " ")}`;
}
