import { summarizeAlternatives } from "../errors/format.js";
import { issueOf } from "../errors/halt.js";
import type { Issue } from "../errors/issue.js";
import { markMeant } from "../errors/unions.js";
import { NEEDS_TEXT, NONE_SELECTED } from "../evaluate/failure.js";
import type { Cause, Failure, NoMatch } from "../evaluate/failure.js";
import { planner } from "../evaluate/planner.js";
import { Run } from "../evaluate/run.js";
import type { Node } from "../nodes/node.js";
import type { Text } from "../scan/utf8.js";
import { MAX_ISSUES, MAX_MESSAGE_LENGTH } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { shorten } from "../support/wording.js";
import { annotate, type Draft } from "./annotate.js";
import { describeCause } from "./describe-cause.js";
import { meantAlternative } from "./meant-alternative.js";
import { closestCause, customMessageAt, insideAlternative, reach, type Reached, type Site } from "./issue-context.js";

/** The alternative of a union that the sender meant, with all that is wrong for it. */
interface Meant {
  index: number;
  part: Node;
  failure: Failure;
}

const DIGITS_ARE_GONE =
  "the digits are gone after a .map() or another decoder; read the number with bigint() or decimal() first";

/**
 * The issues of a failure of the input at the path `root`. `text` is the document, if it is at hand;
 * `partial` says that the input holds only the parts that were selected.
 */
export function report(failure: Failure, root: Step[], partial: boolean, text?: Text): Issue[] {
  const reporter = new Reporter();
  const issues = reporter.list(
    failure,
    {
      path: root,
      container: undefined,
      partial,
      text,
      textDepth: root.length,
      documentDepth: undefined,
      siblings: undefined,
      rewordings: [],
      alternativeDepth: -1,
    },
    false,
  );
  annotate(reporter.drafts, text, root.length);
  // Backwards, so that a summary has the finished messages of the issues under it.
  for (const { issue, reworded } of reporter.drafts.reverse()) {
    if (issue.alternatives && !reworded) issue.message = summarizeAlternatives(issue.path, issue.alternatives);
  }
  return issues;
}

/** A nested union leaves this much of the room to the issues of the alternative that was meant. */
const ROOM_FOR_FIELDS = 20;

class Reporter {
  /** Every issue, those of alternatives too, each before those under it. */
  readonly drafts: Draft[] = [];
  private room = MAX_ISSUES;
  /** For running decoders again. It remembers outcomes throughout, so that a recursive union costs linear work. */
  private run = rememberingRun();

  /** The issues of a failure, as far as there is room. Inside an alternative, the first has been paid for. */
  list(failure: Failure, from: Site, inAlternative: boolean): Issue[] {
    const issues: Issue[] = [];
    let seen: Set<string> | undefined;
    const pending: [Failure, Site][] = [[failure, from]];
    if (inAlternative) this.room++;
    for (let next = pending.pop(); next && this.room > 0; next = pending.pop()) {
      const { core, site } = reach(...next, this.run);
      if (core.kind === "several") {
        for (const part of [...core.parts].reverse()) pending.push([part, site]);
        continue;
      }
      const meant = core.kind === "noMatch" ? this.findMeant(core) : undefined;
      if (inAlternative && meant && !this.hasRoomFor(core, ROOM_FOR_FIELDS)) {
        pending.push([meant.failure, insideAlternative(site, meant.part)]);
        continue;
      }
      const fits = this.hasRoomFor(core, 1);
      if (!fits && issues.length > 0) break;
      const { room, drafts } = this;
      const draftCount = drafts.length;
      this.room--;
      const issue =
        fits || !inAlternative ? this.draft({ core, site }, meant) : this.draft(closestCause({ core, site }, this.run));
      if (issues.length === 0 || isNew(issue, (seen ??= new Set([JSON.stringify(issues[0])])))) issues.push(issue);
      else [this.room, drafts.length] = [room, draftCount];
    }
    return issues;
  }

  /** The alternative that was meant, run again so that it gives all its issues and not only the first. */
  private findMeant(union: NoMatch): Meant | undefined {
    try {
      const index = meantAlternative(union, this.run);
      if (index < 0) return undefined;
      const part = union.parts[index];
      planner.plan(part)(union.input, this.run);
      return { index, part, failure: this.run.failed() ? this.run.take() : union.alternatives[index] };
    } catch (thrown) {
      // A limit that only this second look has met must not replace the union's own issue.
      issueOf(thrown);
      this.run = rememberingRun();
      return undefined;
    }
  }

  private draft({ core, site }: Reached, meant?: Meant): Issue {
    const path = [...site.path];
    // `list` takes a failure of several parts apart, and an alternative that is only tried has no such failure.
    const issue: Issue =
      core.kind === "noMatch"
        ? { code: "no_match", path, message: "" }
        : describeCause(core as Cause, path, path.length > site.alternativeDepth);
    if (issue.hint === NEEDS_TEXT && site.documentDepth !== undefined) issue.hint = DIGITS_ARE_GONE;
    const message = customMessageAt(site, this.run);
    if (message !== undefined) issue.message = shorten(message, MAX_MESSAGE_LENGTH);
    this.drafts.push({ issue, site, reworded: message !== undefined || core === NONE_SELECTED });
    if (core.kind === "noMatch") issue.alternatives = this.alternativesOf(core, site, meant);
    return issue;
  }

  private alternativesOf({ parts, alternatives }: NoMatch, site: Site, meant: Meant | undefined): Issue[][] {
    // Each alternative gets its room first, so that a deep one cannot crowd out the others.
    const shown = alternatives.slice(
      0,
      meant && alternatives.length > this.room ? Math.max(1, this.room - ROOM_FOR_FIELDS) : this.room,
    );
    this.room -= shown.length;
    const meantIssues = meant && this.list(meant.failure, insideAlternative(site, meant.part), true);
    const lists = shown.map((alternative, index) => {
      if (meantIssues && index === meant.index) return meantIssues;
      const reached = reach(alternative, { ...insideAlternative(site, parts[index]), rewordings: [] }, this.run);
      return [this.draft(this.hasRoomFor(reached.core, 0) ? reached : closestCause(reached, this.run))];
    });
    if (meantIssues) markMeant(lists, meantIssues);
    return lists;
  }

  private hasRoomFor(core: Reached["core"], besides: number): boolean {
    return core.kind !== "noMatch" || core.alternatives.length + besides <= this.room;
  }
}

function rememberingRun(): Run {
  const run = new Run();
  run.startRemembering();
  return run;
}

function isNew(issue: Issue, seen: Set<string>): boolean {
  const { size } = seen;
  return seen.add(JSON.stringify(issue)).size > size;
}
