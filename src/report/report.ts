import { summarizeAlternatives } from "../errors/format.js";
import type { Issue } from "../errors/issue.js";
import { markMeant } from "../errors/unions.js";
import { NEEDS_TEXT } from "../evaluate/failure.js";
import type { Cause, Failure, NoMatch } from "../evaluate/failure.js";
import type { Plan } from "../evaluate/plan.js";
import { Run } from "../evaluate/run.js";
import type { Node } from "../nodes/node.js";
import type { Text } from "../scan/utf8.js";
import { MAX_ISSUES, MAX_MESSAGE_LENGTH } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { shorten } from "../support/wording.js";
import { annotate, type PendingIssue } from "./annotate.js";
import { describeCause } from "./describe-cause.js";
import { meantAlternative } from "./meant-alternative.js";
import {
  closestCause,
  customMessageAt,
  insideAlternative,
  rootContext,
  unwrapFailure,
  type Unwrapped,
  type IssueContext,
} from "./issue-context.js";

/** The alternative of a union that the sender meant, with all that is wrong for it. */
interface Meant {
  index: number;
  part: Node;
  failure: Failure;
}

const DIGITS_ARE_GONE =
  "the digits are gone after a .map() or another decoder; read the number with bigint() or decimal() first";

/**
 * The issues of a failure. `root` is the path of the input, and `text` is the document, if it is still at hand.
 * `fromText` says that the input was built by the scanner.
 */
export function report(failure: Failure, root: Step[], fromText: boolean, text?: Text): Issue[] {
  const reporter = new Reporter();
  const issues = reporter.list(failure, rootContext(root, fromText, text), false);
  reporter.finish(text, root.length);
  return issues;
}

/**
 * Of the limit on issues, this many are held back for the alternative that was meant. Otherwise a union of 100
 * alternatives would use it all up.
 */
const ROOM_FOR_FIELDS = 20;

export class Reporter {
  /** Every issue so far, with those inside `alternatives`. A union comes before its alternatives. */
  protected readonly pendingIssues: PendingIssue[] = [];
  protected room = MAX_ISSUES;
  /** For running decoders again. It memoizes outcomes throughout, so that a recursive union costs linear work. */
  protected readonly run = memoizingRun();

  /**
   * The issues of a failure, as many as there is room for. Room for the first issue of an alternative is set aside
   * earlier.
   */
  list(failure: Failure, from: IssueContext, inAlternative: boolean): Issue[] {
    const issues: Issue[] = [];
    let seen: Set<string> | undefined;
    const pending: [Failure, IssueContext][] = [[failure, from]];
    if (inAlternative) this.room++;
    for (let next = pending.pop(); next && this.room > 0; next = pending.pop()) {
      const { core, context } = unwrapFailure(...next, this.run);
      if (core.kind === "several") {
        for (const part of [...core.parts].reverse()) pending.push([part, context]);
        continue;
      }
      const meant = core.kind === "noMatch" ? this.findMeant(core) : undefined;
      if (inAlternative && meant && !this.hasRoomFor(core, ROOM_FOR_FIELDS)) {
        pending.push([meant.failure, insideAlternative(context, meant.part)]);
        continue;
      }
      const fits = this.hasRoomFor(core, 1);
      if (!fits && issues.length > 0) break;
      const { room, pendingIssues } = this;
      const pendingCount = pendingIssues.length;
      this.room--;
      const issue =
        fits || !inAlternative
          ? this.toIssue({ core, context }, meant)
          : this.toIssue(closestCause({ core, context }, this.run));
      if (issues.length === 0 || isNew(issue, (seen ??= new Set([fingerprint(issues[0])])))) issues.push(issue);
      else [this.room, pendingIssues.length] = [room, pendingCount];
    }
    return issues;
  }

  /** Completes the issues with their positions and messages. The first `rootDepth` steps of a path lead to `text`. */
  finish(text: Text | undefined, rootDepth: number): void {
    annotate(this.pendingIssues, text, rootDepth);
    // Backwards, so that the messages of a union's alternatives are finished before the union sums them up.
    for (const { issue, messageIsFinal } of this.pendingIssues.reverse()) {
      if (issue.alternatives && !messageIsFinal) issue.message = summarizeAlternatives(issue.path, issue.alternatives);
    }
  }

  /** The alternative that was meant, run again so that it gives all its issues and not only the first. */
  protected findMeant(union: NoMatch): Meant | undefined {
    const { run } = this;
    const index = run.forDetail(() => meantAlternative(union, run)) ?? -1;
    if (index < 0) return undefined;
    const part = union.parts[index];
    run.forDetail(() => (union.plan as Plan)(part)(union.input, run));
    return { index, part, failure: run.failed() ? run.take() : union.alternatives[index] };
  }

  protected toIssue({ core, context }: Unwrapped, meant?: Meant): Issue {
    const path = [...context.path];
    // `core` is never `Several` here: `list` takes those apart, and a tried alternative stops at its first issue.
    const issue: Issue =
      core.kind === "noMatch"
        ? { code: "no_match", path, message: "" }
        : describeCause(core as Cause, path, path.length > context.alternativeDepth);
    if (issue.hint === NEEDS_TEXT && context.documentDepth !== undefined) issue.hint = DIGITS_ARE_GONE;
    const message = customMessageAt(context, this.run);
    if (message !== undefined) issue.message = shorten(message, MAX_MESSAGE_LENGTH);
    this.pendingIssues.push({
      issue,
      context,
      messageIsFinal: message !== undefined || (core.kind === "missing" && core.message !== undefined),
      isRepeat: core.kind === "invalid" && core.isRepeat === true,
      knownNames: core.kind === "invalid" ? core.knownNames : undefined,
    });
    if (core.kind === "noMatch") issue.alternatives = this.alternativesOf(core, context, meant);
    return issue;
  }

  private alternativesOf({ parts, alternatives }: NoMatch, context: IssueContext, meant: Meant | undefined): Issue[][] {
    // Each alternative gets its room first, so that a deep one cannot crowd out the others.
    const shown = alternatives.slice(
      0,
      meant && alternatives.length > this.room ? Math.max(1, this.room - ROOM_FOR_FIELDS) : this.room,
    );
    this.room -= shown.length;
    const meantIssues = meant && this.list(meant.failure, insideAlternative(context, meant.part), true);
    const lists = shown.map((alternative, index) => {
      if (meantIssues && index === meant.index) return meantIssues;
      const unwrapped = unwrapFailure(
        alternative,
        { ...insideAlternative(context, parts[index]), rewordings: [] },
        this.run,
      );
      return [this.toIssue(this.hasRoomFor(unwrapped.core, 0) ? unwrapped : closestCause(unwrapped, this.run))];
    });
    if (meantIssues) markMeant(lists, meantIssues);
    return lists;
  }

  private hasRoomFor(core: Unwrapped["core"], besides: number): boolean {
    return core.kind !== "noMatch" || core.alternatives.length + besides <= this.room;
  }
}

function memoizingRun(): Run {
  const run = new Run();
  run.startMemoizing();
  return run;
}

function isNew(issue: Issue, seen: Set<string>): boolean {
  const { size } = seen;
  return seen.add(fingerprint(issue)).size > size;
}

/** Two rules with one custom message, as in `.min(9).pattern(/\d/).withMessage("Weak")`, make one issue. */
export function fingerprint(issue: Issue): string {
  return JSON.stringify({ ...issue, rule: undefined, bound: undefined });
}
