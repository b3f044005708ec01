/** The body of a failed matcher's message. It fits on about one screen. */
import { formatIssues } from "../errors/format.js";
import type { Issue } from "../errors/issue.js";
import { causesOf } from "../errors/unions.js";
import type { Excerpt } from "./excerpt.js";
import { groupIssues, pathOfGroup, type IssueGroup } from "./issue-groups.js";
import type { Survey } from "./survey.js";

const MOST_LINES = 50;
const MOST_GROUPS = 10;
/** For one issue, which may list the alternatives of a union. */
const MOST_LINES_OF_ISSUE = 15;
const MOST_PARTS_OF_ISSUE = 5;

/** What is shown for a group: one of its issues, and the parts of the payload that this is about. */
interface Block {
  group: IssueGroup;
  text: string;
  parts: Set<string>;
}

/** One issue of each group. If not all fit, those are left out that are most like the others. */
export function listIssues({ issues, isCutOff }: Survey, excerpt: Excerpt): string {
  const atLeast = isCutOff ? "at least " : "";
  const groups = groupIssues(issues);
  let shown: Block[] = [];
  for (const group of [...groups].sort((a, b) => a.likeEarlier - b.likeEarlier).slice(0, MOST_GROUPS)) {
    const { example } = group;
    const count = group.issues.length;
    const heading = count > 1 ? `${pathOfGroup(group)} (${atLeast}${count} times), such as\n` : "";
    const text = heading + firstLines(formatIssues([example]), MOST_LINES_OF_ISSUE);
    const more = [...shown, { group, text, parts: partsOf(example, excerpt) }];
    more.sort((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group));
    if (joinBlocks(more).split("\n").length <= MOST_LINES) shown = more;
  }
  const hidden = shown.reduce((left, { group }) => left - group.issues.length, issues.length);
  if (hidden > 0) return `${joinBlocks(shown)}\n\n… and ${atLeast}${hidden} more ${hidden === 1 ? "issue" : "issues"}`;
  return joinBlocks(shown) + (isCutOff ? "\n\n… and the rest of the payload was not checked" : "");
}

/** A part of the payload is shown only under the first issue that is about it. */
function joinBlocks(blocks: readonly Block[]): string {
  const shownParts = new Set<string>();
  const texts = blocks.map(({ text, parts }) => {
    const fresh = [...parts].filter((part) => !shownParts.has(part));
    for (const part of fresh) shownParts.add(part);
    return text + fresh.map((part) => `\n${part}`.replaceAll("\n", "\n    ")).join("");
  });
  return texts.join("\n\n");
}

function partsOf(issue: Issue, excerpt: Excerpt): Set<string> {
  const parts = new Set<string>();
  for (const cause of causesOf(issue)) {
    const part = parts.size < MOST_PARTS_OF_ISSUE ? excerpt(cause) : undefined;
    if (part !== undefined) parts.add(part);
  }
  return parts;
}

export function firstLines(text: string, most = MOST_LINES): string {
  const lines = text.split("\n");
  return lines.length <= most
    ? text
    : `${lines.slice(0, most - 1).join("\n")}\n… and ${lines.length - most + 1} more lines`;
}
