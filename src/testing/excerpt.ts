import { Decoders } from "../api/decoders.js";
import { Path } from "../api/path.js";
import type { JsonText } from "../api/types.js";
import type { Issue } from "../errors/issue.js";
import { retrace } from "../input/access.js";
import { toText } from "../input/text.js";
import { asString } from "../scan/utf8.js";
import type { Step } from "../support/values.js";
import { shorten } from "../support/wording.js";

const LONGEST_EXCERPT = 400;
/** How many characters to show on each side of a fault. */
const CONTEXT = 50;

/** Shows the part of a payload that an issue is about. */
export type Excerpt = (issue: Issue) => string | undefined;

export function isAboutText({ code }: Issue): boolean {
  return code === "syntax" || code === "encoding" || code === "limit";
}

/** From text, as it is written there but on one line. */
export function textExcerpt(json: JsonText): Excerpt {
  return (issue) => {
    if (issue.code === "syntax") return pointAt(json, issue);
    if (isAboutText(issue)) return undefined;
    return nearest(issue.path, (steps) => {
      const source = Path.of(...steps)
        .into(Decoders.raw())
        .tryDecode(json);
      return source.ok ? source.value.replace(/[\r\n][ \t\r\n]*/g, " ") : undefined;
    });
  };
}

export function valueExcerpt(root: unknown, print: (value: unknown) => string): Excerpt {
  return ({ path }) =>
    nearest(path, (steps) => {
      const { value } = retrace(root, steps);
      return value === undefined && steps.length > 0 ? undefined : print(value);
    });
}

/** The value at `path`, or the last one on the way that exists. */
function nearest(path: readonly Step[], show: (steps: Step[]) => string | undefined): string | undefined {
  for (let length = path.length; length >= 0; length--) {
    const steps = path.slice(0, length);
    const shown = show(steps);
    if (shown !== undefined) return `${Path.of(...steps).toString()} is ${shorten(shown, LONGEST_EXCERPT)}`;
  }
  return undefined;
}

function pointAt(json: JsonText, { line = 1, column = 1 }: Issue): string | undefined {
  let lines: string[];
  try {
    lines = asString(toText(json)).split("\n");
  } catch {
    return undefined; // further on, the bytes are no text
  }
  const characters = Array.from(lines[line - 1].replace(/[\t\r]/g, " "));
  const start = Math.max(0, column - 1 - CONTEXT);
  return `${characters.slice(start, column + CONTEXT).join("")}\n${" ".repeat(column - 1 - start)}^`;
}
