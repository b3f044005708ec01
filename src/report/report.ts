import { summarizeAlternatives } from "../errors/format.js";
import type { Issue } from "../errors/issue.js";
import { NONE_SELECTED } from "../evaluate/failure.js";
import type { AtPlace, Below, Cause, Embedded, Failure, NoMatch, Reworded, Several } from "../evaluate/failure.js";
import { stepsToPlace } from "../evaluate/place.js";
import { planner } from "../evaluate/planner.js";
import { Run } from "../evaluate/run.js";
import { retrace } from "../input/access.js";
import type { Text } from "../scan/utf8.js";
import { MAX_ISSUES, MAX_MESSAGE_LENGTH } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { shorten } from "../support/wording.js";
import { annotate, type Draft, type Site } from "./annotate.js";
import { describeCause } from "./describe-cause.js";

/** A failure without the steps to it, and where they led. */
interface Reached {
  core: Cause | Several | NoMatch;
  site: Site;
}

/**
 * The issues of a failure of the input at the path `root`. `text` is the document, if it is at hand;
 * `partial` says that the input holds only the parts that were selected.
 */
export function report(failure: Failure, root: Step[], partial: boolean, text?: Text): Issue[] {
  const reporter = new Reporter();
  reporter.add(failure, {
    path: root,
    container: undefined,
    partial,
    text,
    textDepth: root.length,
    documentDepth: undefined,
    siblings: undefined,
    rewordings: [],
  });
  annotate(reporter.drafts, text, root.length);
  // Backwards, so that a summary has the finished messages of the issues under it.
  for (const { issue, reworded } of reporter.drafts.reverse()) {
    if (issue.alternatives && !reworded) issue.message = summarizeAlternatives(issue.path, issue.alternatives);
  }
  return reporter.issues;
}

class Reporter {
  readonly issues: Issue[] = [];
  /** Every issue, those of alternatives too, each before those under it. */
  readonly drafts: Draft[] = [];
  private seen: Set<string> | undefined;
  private room = MAX_ISSUES;

  add(failure: Failure, from: Site): void {
    const pending: [Failure, Site][] = [[failure, from]];
    for (let next = pending.pop(); next && this.room > 0; next = pending.pop()) {
      const { core, site } = reach(...next);
      if (core.kind === "several") {
        for (const part of [...core.parts].reverse()) pending.push([part, site]);
      } else if (this.issues.length > 0 && !this.hasRoomFor(core, 1)) {
        return;
      } else {
        this.addOnce({ core, site });
      }
    }
  }

  private addOnce(reached: Reached): void {
    const { room, drafts } = this;
    const draftCount = drafts.length;
    this.room--;
    const issue = this.draft(reached);
    if (this.issues.length === 0 || this.isNew(issue)) {
      this.issues.push(issue);
    } else {
      this.room = room;
      drafts.length = draftCount;
    }
  }

  private isNew(issue: Issue): boolean {
    const seen = (this.seen ??= new Set([JSON.stringify(this.issues[0])]));
    const { size } = seen;
    return seen.add(JSON.stringify(issue)).size > size;
  }

  private draft({ core, site }: Reached): Issue {
    const path = [...site.path];
    // An alternative stops at its first issue, and `add` takes other lists apart.
    const issue: Issue =
      core.kind === "noMatch" ? { code: "no_match", path, message: "" } : describeCause(core as Cause, path);
    const message = site.rewordings.find((rewording) => covers(rewording, path))?.failure.message;
    if (message !== undefined) issue.message = shorten(message, MAX_MESSAGE_LENGTH);
    this.drafts.push({ issue, site, reworded: message !== undefined || core === NONE_SELECTED });
    if (core.kind !== "noMatch") return issue;
    // Each alternative gets its room first, so that a deep one cannot crowd out the others.
    const shown = core.alternatives.slice(0, this.room);
    this.room -= shown.length;
    issue.alternatives = shown.map((alternative) => {
      const reached = reach(alternative, { ...site, rewordings: [] });
      return [this.draft(this.hasRoomFor(reached.core, 0) ? reached : closestCause(reached))];
    });
    return issue;
  }

  private hasRoomFor(core: Reached["core"], itself: number): boolean {
    return core.kind !== "noMatch" || core.alternatives.length + itself <= this.room;
  }
}

function closestCause(reached: Reached): Reached {
  while (reached.core.kind === "noMatch" && reached.core.closest) reached = reach(reached.core.closest, reached.site);
  return reached;
}

function reach(failure: Failure, from: Site): Reached {
  let site = from;
  for (; "inner" in failure; failure = failure.inner) site = follow(failure, site);
  return { core: failure, site };
}

function follow(failure: Below | AtPlace | Reworded | Embedded, site: Site): Site {
  switch (failure.kind) {
    case "below": {
      const { path, container } = retrace(failure.input, failure.steps);
      return { ...site, path: site.path.concat(path), container, siblings: failure.siblings };
    }
    case "reworded":
      return { ...site, rewordings: [...site.rewordings, { failure, depth: site.path.length }] };
    case "embedded":
      return { ...site, container: undefined, partial: true, text: failure.text, textDepth: site.path.length };
    case "atPlace": {
      // From here on, the input is a decoder's result.
      const path = site.path.concat(placeOf(failure), failure.below);
      const documentDepth = site.documentDepth ?? path.length;
      return { ...site, path, documentDepth, container: undefined, partial: false, text: undefined };
    }
  }
}

function placeOf({ decoder, input }: AtPlace | Reworded, enough?: number): Step[] {
  return stepsToPlace(decoder, input, planner.plan, new Run(), enough);
}

/** Whether `path` leads to the place of a `.withMessage`, or a part of the way. */
function covers({ failure, depth }: Site["rewordings"][number], path: readonly Step[]): boolean {
  const steps = path.slice(depth);
  const place = placeOf(failure, steps.length);
  return steps.every((step, index) => step === place[index]);
}
