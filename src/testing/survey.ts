/** A `DecodeError` has only the first issues. A test must not miss a later one, so it decodes again with a higher limit. */
import type { JsonText } from "../api/types.js";
import type { Issue } from "../errors/issue.js";
import { withMeantAlternatives } from "../errors/unions.js";
import type { Failure } from "../evaluate/failure.js";
import { planner } from "../evaluate/planner.js";
import { Run } from "../evaluate/run.js";
import { readerOf } from "../input/text-reader.js";
import { toText } from "../input/text.js";
import type { Node } from "../nodes/node.js";
import { insideAlternative, rootContext, unwrapFailure, type IssueContext } from "../report/issue-context.js";
import { fingerprint, Reporter } from "../report/report.js";
import type { Text } from "../scan/utf8.js";
import { MAX_ISSUES } from "../support/limits.js";

const MOST_SURVEYED = 50_000;

export type Payload = { json: JsonText } | { value: unknown };

/** All that is wrong with a payload. */
export interface Survey {
  /** The issues to show. In the place of a union stand those of the alternative that was meant, if one was. */
  issues: Issue[];
  /** The issues as a `DecodeError` would list them, where a union is one. */
  reasons: readonly Pick<Issue, "code" | "path">[];
  /** Whether there may be more. */
  isCutOff: boolean;
}

/** `known` are the issues that decoding has given. They are the answer if no more can be found out. */
export function survey(node: Node, payload: Payload, known: readonly Issue[]): Survey {
  const run = new Run();
  run.maxIssues = MOST_SURVEYED;
  const found = run.forDetail(() => {
    const text = "json" in payload ? toText(payload.json) : undefined;
    planner.plan(node)("value" in payload ? payload.value : readerOf(node).read(text as Text).input, run);
    return run.failed() ? new Surveyor().survey(run.take(), text) : undefined;
  });
  const issues = withMeantAlternatives(known);
  return found ?? { issues, reasons: known, isCutOff: issues.length >= MAX_ISSUES };
}

class Surveyor extends Reporter {
  survey(failure: Failure, text: Text | undefined): Survey {
    const { run, pendingIssues } = this;
    run.maxIssues = MOST_SURVEYED;
    const issues = new Map<string, Issue>();
    const reasons: Survey["reasons"][number][] = [];
    const pending: [Failure, IssueContext, inUnion: boolean][] = [
      [failure, rootContext([], text !== undefined, text), false],
    ];
    for (let next = pending.pop(); next && pendingIssues.length < MOST_SURVEYED; next = pending.pop()) {
      const [outer, from, inUnion] = next;
      const { core, context } = unwrapFailure(outer, from, run);
      const meant = core.kind === "noMatch" ? this.findMeant(core) : undefined;
      if (core.kind === "several") {
        for (const part of [...core.parts].reverse()) pending.push([part, context, inUnion]);
      } else if (meant) {
        if (!inUnion) reasons.push({ code: "no_match", path: context.path });
        pending.push([meant.failure, insideAlternative(context, meant.part), true]);
      } else {
        // Each issue gets the usual room for its alternatives.
        this.room = MAX_ISSUES;
        const issue = this.toIssue({ core, context });
        if (!inUnion) reasons.push(issue);
        issues.set(fingerprint(issue), issue);
      }
    }
    this.finish(text, 0);
    return { issues: [...issues.values()], reasons, isCutOff: pendingIssues.length >= MOST_SURVEYED };
  }
}
