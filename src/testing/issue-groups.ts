import type { Issue } from "../errors/issue.js";
import { SIMILAR_NAME } from "../errors/suggest.js";
import { causesOf } from "../errors/unions.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import { formatPath } from "../support/wording.js";
import { isId } from "./draft/id-keys.js";

/** Issues that differ only in their indexes, or in keys that are ids. There is at least one. */
export interface IssueGroup {
  readonly issues: Issue[];
  /** The issue to show: the first that suggests a name for an unexpected key, or else the first. */
  readonly example: Issue;
  /** How many earlier groups have its place, or else its fault. The lower that is, the more news the group brings. */
  readonly likeEarlier: number;
}

/** The groups, in the order of their first issues. */
export function groupIssues(issues: readonly Issue[]): IssueGroup[] {
  const groups = new Map<string, Issue[]>();
  for (const issue of issues) cached(groups, placeOf(issue) + faultOf(issue), (): Issue[] => []).push(issue);
  const [places, faults] = [new Map<string, number>(), new Map<string, number>()];
  return Array.from(groups.values(), (members) => {
    const renamed = members.find(({ message }) => message.includes(SIMILAR_NAME));
    const example = renamed ?? members[0];
    // A key that seems to be renamed is news, however many other keys are unexpected.
    const fault = faultOf(example) + (renamed ? SIMILAR_NAME : "");
    return {
      issues: members,
      example,
      likeEarlier: Math.max(countUp(places, placeOf(example)), countUp(faults, fault)),
    };
  });
}

/** The path of a group, with `[*]` for each step in which its issues differ. */
export function pathOfGroup({ issues }: IssueGroup): string {
  const differs = (step: Step, depth: number) => issues.some(({ path }) => path[depth] !== step);
  return `$${issues[0].path.map((step, depth) => (differs(step, depth) ? "[*]" : formatPath([step]))).join("")}`;
}

function placeOf({ path }: Issue): string {
  return JSON.stringify(path.map((step) => (typeof step === "number" || isId(step) ? 0 : step)));
}

/** What is wrong, without the end of a message that tells what this one row has, as `, got "x"` does. */
function faultOf(issue: Issue): string {
  const parts = causesOf(issue).map((cause) => [
    cause === issue ? "" : placeOf(cause),
    cause.code === "missing" ? cause.code : cause.message.split(", got ")[0].split(SIMILAR_NAME)[0],
    cause.actual,
  ]);
  return JSON.stringify(parts);
}

/** Gives the count before. */
function countUp(counts: Map<string, number>, key: string): number {
  const count = counts.get(key) ?? 0;
  counts.set(key, count + 1);
  return count;
}
