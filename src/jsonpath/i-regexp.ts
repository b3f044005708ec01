import { Halt } from "../errors/halt.js";

/** The test of `match()`, which is on the `whole` string, or of `search()`. A pattern that is not valid matches nothing. */
export function matcher(whole: boolean): (text: unknown, pattern: unknown) => boolean {
  // A pattern may come from the document, so only the latest is kept.
  let latest: { pattern: string; regex: RegExp | undefined } | undefined;
  return (text, pattern) => {
    if (typeof text !== "string" || typeof pattern !== "string") return false;
    try {
      if (latest?.pattern !== pattern) latest = { pattern, regex: toRegExp(pattern, whole) };
      return latest.regex?.test(text) ?? false;
    } catch {
      throw new Halt("limit", "a pattern of the query is too large for the engine, or for this string");
    }
  };
}

/** One token of RFC 9485, and its quantifier. */
function tokenPattern(): RegExp {
  const escape = String.raw`\\[()*+\-.?[\\\]^nrt{|}]`;
  const category = String.raw`\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}`;
  const inClass = String.raw`(?:[^\-[\\\]\p{Cs}]|${escape})`;
  const classPart = `(?:${inClass}(?:-${inClass})?|${category})`;
  const characterClass = String.raw`\[(?!\^\])\^?(?:-|${classPart})${classPart}*-?\]`;
  const atomOrEnd = String.raw`[^(*+?[\\\]{|}\p{Cs}]|${escape}|${category}|${characterClass}`;
  return new RegExp(String.raw`[(|]|(${atomOrEnd})([*+?]|\{\d+(?:,\d*)?\})?`, "guy");
}

function toRegExp(pattern: string, whole: boolean): RegExp | undefined {
  const tokens: (string | undefined)[][] = [...pattern.matchAll(tokenPattern())];
  if (tokens.map(([token]) => token).join("") !== pattern) return undefined;
  const source = tokens
    .map(([token, atom, quantifier = ""], index) => {
      if (atom === undefined) return token === "(" ? "(?:" : token;
      const [before = "(", after = ")"] = [tokens[index - 1]?.[0], tokens[index + 1]?.[0]];
      // The grammar has no anchors, but the RFC's own mapping to JavaScript makes these two so.
      if ((token === "^" && /^[(|]/.test(before)) || (token === "$" && /^[)|]/.test(after))) return token;
      return toAtom(atom) + quantifier;
    })
    .join("");
  try {
    // By itself first, which checks that parentheses pair up and ranges are in order.
    const anywhere = new RegExp(source, "u");
    return whole ? new RegExp(`^(?:${source})$`, "u") : anywhere;
  } catch {
    return undefined;
  }
}

function toAtom(atom: string): string {
  if (atom === ".") return "[^\\n\\r]";
  if (atom === "\\-") return "-";
  return atom === "^" || atom === "$" ? `\\${atom}` : atom;
}
