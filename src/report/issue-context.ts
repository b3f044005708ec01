import type {
  AtFocus,
  Below,
  Cause,
  Embedded,
  Failure,
  NoMatch,
  OfStrings,
  Reworded,
  Several,
} from "../evaluate/failure.js";
import { stepsToFocus } from "../evaluate/focus.js";
import type { Run } from "../evaluate/run.js";
import { retrace } from "../input/access.js";
import type { Node } from "../nodes/node.js";
import { focusOf } from "../nodes/focus.js";
import type { Text } from "../scan/utf8.js";
import type { Step } from "../support/values.js";
import { pathInInput } from "./input-spelling.js";

/** What is known about an issue's surroundings. It is collected on the way from the root of a failure to its cause. */
export interface IssueContext {
  path: Step[];
  /** The array or object that the last step looked into. */
  container: unknown;
  /** Whether the scanner has built only some members of `container`, so that its other keys must come from `text`. */
  fromText: boolean;
  /** The text that `container` was read from: the document, or the JSON in a string. */
  text: Text | undefined;
  /** How many steps of `path` lead to that text. */
  textDepth: number;
  /** Set inside a decoder's result, as after `.map(f).into(d)`: how many steps of `path` are in the document. */
  documentDepth: number | undefined;
  /** Set right below a failed check: its decoder, and the steps from that decoder's input to its focus. */
  checked: { failure: AtFocus; steps: readonly Step[] } | undefined;
  /** The other keys that the same object decoder reads. None of them is suggested for a missing key. */
  siblings: readonly string[] | undefined;
  /** Whether a message may list the keys of `container`. Under `fromStrings` it may not: they may be the environment's. */
  mayListKeys: boolean;
  /** Each `.withMessage` around the issue, the outermost first, with how many steps of `path` lead to its input. */
  rewordings: readonly { failure: Reworded; depth: number }[];
  /** How many steps of `path` lead to the focus of the enclosing alternative, or -1. What is found there is not quoted. */
  alternativeDepth: number;
}

export function rootContext(path: Step[], fromText: boolean, text: Text | undefined): IssueContext {
  return {
    path,
    container: undefined,
    fromText,
    text,
    textDepth: path.length,
    documentDepth: undefined,
    checked: undefined,
    siblings: undefined,
    mayListKeys: true,
    rewordings: [],
    alternativeDepth: -1,
  };
}

/** A failure without the wrappers that say where it is, and what those wrappers said. */
export interface Unwrapped {
  core: Cause | Several | NoMatch;
  context: IssueContext;
}

export function unwrapFailure(failure: Failure, context: IssueContext, run: Run): Unwrapped {
  for (; "inner" in failure; failure = failure.inner) context = follow(failure, context, run);
  return { core: failure, context };
}

function follow(
  failure: Below | AtFocus | Reworded | Embedded | OfStrings,
  context: IssueContext,
  run: Run,
): IssueContext {
  switch (failure.kind) {
    case "below": {
      const { path, container } = retrace(failure.input, failure.steps);
      const { checked } = context;
      const inInput = checked && run.forDetail(() => pathInInput(checked.failure, checked.steps.concat(path), run));
      const steps = inInput?.slice(checked?.steps.length) ?? path;
      return {
        ...context,
        path: context.path.concat(steps),
        container,
        checked: undefined,
        siblings: failure.siblings,
      };
    }
    case "reworded":
      return { ...context, rewordings: [...context.rewordings, { failure, depth: context.path.length }] };
    case "ofStrings":
      return { ...context, mayListKeys: false };
    case "embedded":
      return { ...context, container: undefined, fromText: true, text: failure.text, textDepth: context.path.length };
    case "atFocus": {
      const steps = [...stepsToFocus(failure, run)];
      const path = [...context.path, ...steps];
      if (failure.inDocument) return { ...context, path, container: undefined, checked: { failure, steps } };
      const documentDepth = context.documentDepth ?? path.length;
      return {
        ...context,
        path,
        documentDepth,
        container: undefined,
        checked: undefined,
        fromText: false,
        text: undefined,
      };
    }
  }
}

export function insideAlternative(context: IssueContext, part: Node): IssueContext {
  return { ...context, alternativeDepth: context.path.length + focusOf(part).steps.length };
}

/** Goes through nested unions to the cause that lies deepest in the input. */
export function closestCause(unwrapped: Unwrapped, run: Run): Unwrapped {
  while (unwrapped.core.kind === "noMatch" && unwrapped.core.closest) {
    const { parts, alternatives, closest } = unwrapped.core;
    unwrapped = unwrapFailure(closest, insideAlternative(unwrapped.context, parts[alternatives.indexOf(closest)]), run);
  }
  return unwrapped;
}

/** The text of the outermost `.withMessage` that applies: the issue is at its decoder's focus, or on the way there. */
export function customMessageAt({ rewordings, path }: IssueContext, run: Run): string | undefined {
  return rewordings.find(({ failure, depth }) => {
    const steps = stepsToFocus(failure, run);
    for (let at = depth; at < path.length; at++) if (steps.next().value !== path[at]) return false;
    return true;
  })?.failure.message;
}
