import type { Step } from "./values.js";

// RFC 9535: white space, a name that needs no brackets, an index, and a name in quotes.
const BLANK = /[ \t\n\r]*/y;
const NAME = /[A-Za-z_\x80-\ud7ff\ue000-\u{10ffff}][\w\x80-\ud7ff\ue000-\u{10ffff}]*/uy;
const NEEDS_BRACKETS = /^$|^\d|[^\w\x80-\ud7ff\ue000-\u{10ffff}]/u;
const INDEX = /0|-?[1-9]\d*/y;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy;

/** How much text beside a fault is looked at, to say what was meant. */
const LOOKAHEAD = 1000;

/** Reads the tokens of JSONPath. `Path.parse` needs only these, and the full parser extends this class. */
export class PathReader {
  at = 0;

  constructor(readonly text: string) {}

  /** Moves past what a sticky pattern matches here, and returns that text. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    try {
      const found = pattern.exec(this.text)?.[0];
      this.at += found?.length ?? 0;
      return found;
    } catch {
      return this.refuse("a name is too long for the regex engine");
    }
  }

  /** Moves past `token` if it comes next. */
  take(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  skipBlank(): this {
    this.match(BLANK);
    return this;
  }

  root(): void {
    if (!this.take("$")) this.refuse("it must start with $, as in $.users[0]");
  }

  name(): string | undefined {
    return this.match(NAME);
  }

  /** Reads an index, if one comes next. An error is reported at `start`. */
  index(start = this.at): number | undefined {
    const digits = this.match(INDEX);
    if (digits === undefined) return undefined;
    return Number.isSafeInteger(+digits) ? +digits : this.refuse("the index is too large", start);
  }

  quoted(start = this.at): string | undefined {
    const quoted = this.match(QUOTED);
    if (quoted === undefined) return undefined;
    return unquote(quoted) ?? this.refuse("the name has a bad escape, a control character or a lone surrogate", start);
  }

  refuse(reason: string, at = this.at): never {
    const advice = this.advise();
    throw new SyntaxError(`Bad JSONPath at character ${at + 1}: ${reason}${advice ? `; ${advice}` : ""}`);
  }

  /** How to mend the text where the reader has stopped, if it is a mistake that people often make. */
  protected advise(): string | undefined {
    const { text, at } = this;
    const start = /\.(\w+)$/.exec(text.slice(Math.max(0, at - LOOKAHEAD), at))?.[1];
    const rest = /^-[\w-]+/.exec(text.slice(at, at + LOOKAHEAD))?.[0];
    return start && rest && `for a key with a hyphen, write ['${start}${rest}']`;
  }
}

/** Steps as JSONPath segments, without the leading `$`. */
export function formatSteps(steps: readonly Step[]): string {
  return steps.map(formatStep).join("");
}

function formatStep(step: Step): string {
  if (typeof step === "number") return `[${step}]`;
  if (!NEEDS_BRACKETS.test(step)) return `.${step}`;
  return `['${JSON.stringify(step).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}']`;
}

/** The steps of an RFC 9535 singular query. */
export function parseSteps(query: string): Step[] {
  const reader = new PathReader(query);
  const steps: Step[] = [];
  for (reader.root(); reader.at < query.length;) {
    const start = reader.at;
    steps.push(readStep(reader, start) ?? reader.refuse(whyNoSegment(query.slice(start, start + LOOKAHEAD)), start));
  }
  return steps;
}

function readStep(reader: PathReader, start: number): Step | undefined {
  if (reader.skipBlank().take(".")) return reader.name();
  if (!reader.take("[")) return undefined;
  const step = reader.skipBlank().index(start) ?? reader.quoted(start);
  return reader.skipBlank().take("]") ? step : undefined;
}

function unquote(quoted: string): string | undefined {
  // The escapes are JSON's, except that in single quotes ' and " swap roles.
  const swapped: Partial<Record<string, string>> = { "\\'": "'", '"': '\\"', '\\"': "\\'" };
  const json = quoted.startsWith('"')
    ? quoted
    : `"${quoted.slice(1, -1).replace(/\\.|"/g, (part) => swapped[part] ?? part)}"`;
  try {
    const name = JSON.parse(json) as string;
    return /\p{Cs}/u.test(name) ? undefined : name;
  } catch {
    return undefined;
  }
}

function whyNoSegment(rest: string): string {
  const reasons: [RegExp, string][] = [
    [/^\s*\.\./, "descent (..)"],
    [/^\s*[.[]\s*\*/, "a wildcard"],
    [/^\s*\[\s*\?/, "a filter"],
    [/^\s*\[[-\d\s]*:/, "a slice"],
    [new RegExp(String.raw`^\s*\[\s*(-?\d+|${QUOTED.source})\s*,`), "a union"],
  ];
  const plural = reasons.find(([pattern]) => pattern.test(rest));
  return plural
    ? `${plural[1]} can select many values, and a Path selects one; use jsonPath()`
    : "expected .name, ['name'] or [index]";
}
