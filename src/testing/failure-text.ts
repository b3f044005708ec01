/** The body of a failed matcher's message. It fits on about one screen. */
import { formatIssues } from "../errors/format.js";
import type { Issue } from "../errors/issue.js";
import { causesOf, withMeantAlternatives } from "../errors/unions.js";
import { MAX_ISSUES } from "../support/limits.js";
import type { Excerpt } from "./excerpt.js";

const MOST_LINES = 50;
const MOST_ISSUES = 10;
/** For one issue, which may list the alternatives of a union. */
const MOST_LINES_OF_ISSUE = 15;
const MOST_PARTS_OF_ISSUE = 5;

/** The first issues, each with the parts of the payload that it is about and that were not shown above it. */
export function listIssues(given: readonly Issue[], excerpt: Excerpt): string {
  const issues = withMeantAlternatives(given);
  const shownParts = new Set<string>();
  const blocks: string[] = [];
  for (const issue of issues.slice(0, MOST_ISSUES)) {
    let block = firstLines(formatIssues([issue]), MOST_LINES_OF_ISSUE);
    for (const part of partsOf(issue, excerpt)) {
      if (!shownParts.has(part)) block += `\n${part}`.replaceAll("\n", "\n    ");
      shownParts.add(part);
    }
    if ([...blocks, block].join("\n\n").split("\n").length > MOST_LINES) break;
    blocks.push(block);
  }
  const hidden = issues.length - blocks.length;
  const atLeast = issues.length >= MAX_ISSUES ? "at least " : "";
  if (hidden > 0) blocks.push(`… and ${atLeast}${hidden} more ${hidden === 1 ? "issue" : "issues"}`);
  return blocks.join("\n\n");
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
