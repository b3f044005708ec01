import { formatPath, shorten, withArticle } from "../support/wording.js";
import type { Issue } from "./issue.js";

/** How the message of a `no_match` issue starts, unless `.withMessage()` has replaced it. */
export const NO_MATCH = "no alternative matched";

const LONGEST_SENTENCE = 200;

/** A hidden property of `alternatives`: the entry that the sender meant. Both builds share the symbol. */
const MEANT = Symbol.for("dcode-ts.meant");

export function markMeant(alternatives: Issue[][], meant: Issue[]): void {
  Object.defineProperty(alternatives, MEANT, { value: meant });
}

/** The issues, with each `no_match` replaced by those of the alternative that was meant, if one was. */
export function withMeantAlternatives(issues: readonly Issue[]): Issue[] {
  return issues.flatMap((issue) => {
    const meant = (issue.alternatives as { [MEANT]?: Issue[] } | undefined)?.[MEANT];
    return meant ? withMeantAlternatives(meant) : issue;
  });
}

/** The issues as a form or an API client should see them. */
export function forClients(issues: readonly Issue[]): Issue[] {
  return withMeantAlternatives(issues).map((issue) =>
    listsAlternatives(issue) ? { ...issue, message: sentenceFor(issue) } : issue,
  );
}

export function listsAlternatives({ alternatives, message }: Issue): boolean {
  return alternatives !== undefined && alternatives.length > 0 && message.startsWith(NO_MATCH);
}

/** Such as "expected an integer or a string", or 'kind: expected "card" or "bank"'. */
function sentenceFor(union: Issue): string {
  const causes = causesOf(union);
  const wanted = [...new Set(causes.map(whatIsExpected))];
  const paths = new Set(causes.map(({ path }) => formatPath(path.slice(union.path.length))));
  if (paths.size > 1 || wanted.includes(undefined)) return "does not match any of the allowed forms";
  const [path] = paths;
  const last = wanted.pop() as string;
  const sentence = `expected ${wanted.length > 0 ? `${wanted.join(", ")} or ` : ""}${last}`;
  return shorten(path ? `${path.replace(/^\./, "")}: ${sentence}` : sentence, LONGEST_SENTENCE);
}

/** The plain issues that a `no_match` comes down to. */
export function causesOf(issue: Issue): Issue[] {
  return issue.alternatives?.length ? issue.alternatives.flat().flatMap(causesOf) : [issue];
}

function whatIsExpected({ code, expected, message }: Issue): string | undefined {
  if (expected) return code === "wrong_type" ? withArticle(expected) : expected;
  return /^expected ([^,]*)$/.exec(message)?.[1];
}
