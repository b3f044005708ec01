import { MAX_MESSAGE_LENGTH } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { formatPath, shorten } from "../support/wording.js";
import type { Issue } from "./issue.js";
import { listsAlternatives, NO_MATCH, withMeantAlternatives } from "./unions.js";

/** Below this many levels of alternatives, only the closest cause is shown. */
const SHOWN_LEVELS = 3;
/** Room for the line that counts the issues which did not fit. */
const FOOTER_ROOM = 40;

/** The message of a `DecodeError`: a line per issue, with its path and position. */
export function formatIssues(given: readonly Issue[]): string {
  const issues = withMeantAlternatives(given);
  const room = MAX_MESSAGE_LENGTH - FOOTER_ROOM;
  let message = shorten(formatIssue(issues[0], 0), room);
  for (let index = 1; index < issues.length; index++) {
    const longer = `${message}\n${formatIssue(issues[index], 0)}`;
    if (longer.length > room) return `${message}\n… and ${issues.length - index} more`;
    message = longer;
  }
  return message;
}

/** The bare message of a `no_match` issue at `path`: why each alternative failed, on one line. */
export function summarizeAlternatives(path: readonly Step[], alternatives: Issue[][]): string {
  const reasons = closestFirst(alternatives).map((issue) => {
    const cause = closestCause(issue);
    const below = formatPath(cause.path.slice(path.length));
    return below ? `${below}: ${cause.message}` : cause.message;
  });
  return shorten(`${NO_MATCH}: ${reasons.join(" | ") || "there are none"}`, MAX_MESSAGE_LENGTH);
}

function formatIssue(issue: Issue, level: number): string {
  const { path, hint, line, column, alternatives = [] } = issue;
  const position = line ? ` (line ${line}${column ? `, column ${column}` : ""})` : "";
  let text = `$${formatPath(path)}: ${listsAlternatives(issue) ? NO_MATCH : issue.message}${hint ? `; ${hint}` : ""}${position}`;
  if (alternatives.length === 0) return text;
  const below = level + 1;
  for (const cause of closestFirst(alternatives)) {
    text += `\n${"  ".repeat(below)}- ${formatIssue(below < SHOWN_LEVELS ? cause : closestCause(cause), below)}`;
  }
  return text;
}

function closestFirst(alternatives: Issue[][]): Issue[] {
  return alternatives
    .flat()
    .map((issue) => ({ issue, score: closeness(closestCause(issue)) }))
    .sort((a, b) => b.score - a.score)
    .map(({ issue }) => issue);
}

/** The plain issue, at any level of alternatives, that came closest to matching. */
function closestCause(issue: Issue): Issue {
  const causes = issue.alternatives?.flat().map(closestCause) ?? [];
  return causes.length > 0 ? causes.reduce((a, b) => (closeness(b) > closeness(a) ? b : a)) : issue;
}

/**
 * A score for how close an alternative came. A deeper issue scores higher. At one depth, a wrong literal scores lowest,
 * since it is usually the tag of another shape.
 */
function closeness({ path, code, expected }: Issue): number {
  const rank = code === "missing" ? 1 : code === "wrong_type" ? 2 : expected ? 0 : 3;
  return path.length * 4 + rank;
}
