import type { Step } from "./values.js";

// RFC 9535: a name that needs no brackets, and the three forms that a singular query's segment takes.
const NAME = String.raw`[A-Za-z_\x80-\ud7ff\ue000-\u{10ffff}][\w\x80-\ud7ff\ue000-\u{10ffff}]*`;
const BLANK = String.raw`[ \t\n\r]*`;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");
const SEGMENT = new RegExp(
  String.raw`${BLANK}(?:\.(${NAME})|\[${BLANK}(?:(0|-?[1-9]\d*)|(${QUOTED}))${BLANK}\])`,
  "suy",
);

/** Steps as JSONPath segments, without the leading `$`. */
export function formatSteps(steps: readonly Step[]): string {
  return steps.map(formatStep).join("");
}

function formatStep(step: Step): string {
  if (typeof step === "number") return `[${step}]`;
  if (WHOLE_NAME.test(step)) return `.${step}`;
  return `['${JSON.stringify(step).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}']`;
}

/** The steps of an RFC 9535 singular query. */
export function parseSteps(query: string): Step[] {
  const refuse = (at: number, reason: string) => new SyntaxError(`Bad JSONPath at character ${at + 1}: ${reason}`);
  if (!query.startsWith("$")) throw refuse(0, "it must start with $");
  const steps: Step[] = [];
  for (let at = 1; at < query.length; at = SEGMENT.lastIndex) {
    SEGMENT.lastIndex = at;
    const match: (string | undefined)[] | null = SEGMENT.exec(query);
    if (!match) throw refuse(at, whyNoSegment(query.slice(at)));
    const [, name, index, quoted] = match;
    if (index && !Number.isSafeInteger(+index)) throw refuse(at, "the index is too large");
    const step = quoted ? unquote(quoted) : index ? +index : name;
    if (step === undefined) throw refuse(at, "the name has a bad escape, a control character or a lone surrogate");
    steps.push(step);
  }
  return steps;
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
    [new RegExp(String.raw`^\s*\[\s*(-?\d+|${QUOTED})\s*,`), "a union"],
  ];
  const plural = reasons.find(([pattern]) => pattern.test(rest));
  return plural ? `${plural[1]} can select many values, and a Path selects one` : "expected .name, ['name'] or [index]";
}
