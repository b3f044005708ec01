import type { AtPlace, Below, Cause, Embedded, Failure, NoMatch, Reworded, Several } from "../evaluate/failure.js";
import { stepsToPlace } from "../evaluate/place.js";
import { planner } from "../evaluate/planner.js";
import type { Run } from "../evaluate/run.js";
import { retrace } from "../input/access.js";
import type { Node } from "../nodes/node.js";
import { placeOf } from "../nodes/place.js";
import type { Text } from "../scan/utf8.js";
import type { Step } from "../support/values.js";

/** What is known about an issue's surroundings. It is collected on the way from the root of a failure to its cause. */
export interface Site {
  path: Step[];
  /** The array or object that the last step looked into. */
  container: unknown;
  /** Whether the scanner has built only some members of `container`, so that its other keys must come from `text`. */
  partial: boolean;
  /** The text that `container` was read from: the document, or the JSON in a string. */
  text: Text | undefined;
  /** How many steps of `path` lead to that text. */
  textDepth: number;
  /** Set inside a decoder's result, as after `.map(f).into(d)`: how many steps of `path` are in the document. */
  documentDepth: number | undefined;
  /** The other keys that the same object decoder reads. None of them is suggested for a missing key. */
  siblings: readonly string[] | undefined;
  /** Each `.withMessage` around the issue, the outermost first, with how many steps of `path` lead to its input. */
  rewordings: readonly { failure: Reworded; depth: number }[];
  /** Inside an alternative: how many steps of `path` lead to the alternative's focus. */
  alternativeDepth: number;
}

/** A failure without the wrappers that say where it is, and what those wrappers said. */
export interface Reached {
  core: Cause | Several | NoMatch;
  site: Site;
}

export function reach(failure: Failure, site: Site, run: Run): Reached {
  for (; "inner" in failure; failure = failure.inner) site = follow(failure, site, run);
  return { core: failure, site };
}

function follow(failure: Below | AtPlace | Reworded | Embedded, site: Site, run: Run): Site {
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
      const path = [...site.path, ...stepsToPlace(failure.decoder, failure.input, planner.plan, run)];
      if (failure.inDocument) return { ...site, path, container: undefined };
      const documentDepth = site.documentDepth ?? path.length;
      return { ...site, path, documentDepth, container: undefined, partial: false, text: undefined };
    }
  }
}

export function insideAlternative(site: Site, part: Node): Site {
  return { ...site, alternativeDepth: site.path.length + placeOf(part).steps.length };
}

/** Goes through nested unions to the cause that lies deepest in the input. */
export function closestCause(reached: Reached, run: Run): Reached {
  while (reached.core.kind === "noMatch" && reached.core.closest) {
    const { parts, alternatives, closest } = reached.core;
    reached = reach(closest, insideAlternative(reached.site, parts[alternatives.indexOf(closest)]), run);
  }
  return reached;
}

/** The text of the outermost `.withMessage` that applies: the issue is at its decoder's focus, or on the way there. */
export function customMessageAt({ rewordings, path }: Site, run: Run): string | undefined {
  return rewordings.find(({ failure, depth }) => {
    const steps = stepsToPlace(failure.decoder, failure.input, planner.plan, run);
    for (let at = depth; at < path.length; at++) if (steps.next().value !== path[at]) return false;
    return true;
  })?.failure.message;
}
