import type { Issue } from "../errors/issue.js";
import { causesOf } from "../errors/unions.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import { formatPath } from "../support/wording.js";
import { isId } from "./draft/id-keys.js";

/** Issues that differ only in their indexes, or in keys that are ids. There is at least one. */
export interface IssueGroup {
  readonly issues: Issue[];
  /** How many earlier groups have its place, or else its fault. The lower that is, the more news the group brings. */
  readonly likeEarlier: number;
}

/** The groups, in the order of their first issues. */
export function groupIssues(issues: readonly Issue[]): IssueGroup[] {
  const groups = new Map<string, IssueGroup>();
  const [places, faults] = [new Map<string, number>(), new Map<string, number>()];
  for (const issue of issues) {
    const [place, fault] = [placeOf(issue), faultOf(issue)];
    const start = () => ({ issues: [], likeEarlier: Math.max(countUp(places, place), countUp(faults, fault)) });
    cached(groups, place + fault, start).issues.push(issue);
  }
  return [...groups.values()];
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
    cause.code === "missing" ? cause.code : cause.message.split(", got ")[0],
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
