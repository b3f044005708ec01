import { MISFIT, retrace, stepInto, unwrap } from "../input/access.js";
import { readIfDeferred } from "../input/read-again.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { isOwnPlace, isVacantAt, isVacantBefore, placeOf, type Place } from "../nodes/place.js";
import { leadingSteps } from "../nodes/segments.js";
import { LEVELS_TO_TARGET, traitsOf, Vacancy } from "../nodes/traits.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import { stepsTo } from "./location.js";
import { firstPlace } from "./queries.js";
import type { Evaluate, Plan, Run } from "./run.js";

/** Recursion can make leading steps endless; a reported place goes through at most this many forks. */
const MAX_FORKS = 256;

/** Gives `substitute()` where the place of `node` is vacant, and else runs the decoder under it. */
export function presenceEvaluator(node: Node & { inner: Node }, plan: Plan, substitute: () => unknown): Evaluate {
  const vacancy = traitsOf(node).fills;
  const inner = plan(node.inner);
  if (isOwnPlace(node)) return (input, run) => (isVacantAt(unwrap(input), vacancy) ? substitute() : inner(input, run));
  const place = placeOf(node);
  return (input, run) => (isVacant(place, input, { vacancy, plan, run }) ? substitute() : inner(input, run));
}

/** Whether a node is `.optional()`, `.nullable()` or `.withDefault()`, and gives its own result for this input. */
export function isFilled(node: Node, input: unknown, plan: Plan, run: Run): boolean {
  const vacancy = traitsOf(node).fills;
  return vacancy !== Vacancy.None && isVacant(placeOf(node), input, { vacancy, plan, run });
}

interface Inquiry {
  readonly vacancy: Vacancy;
  readonly plan: Plan;
  readonly run: Run;
  /** The inputs that each decoder was found vacant for, so that alternatives share the work. */
  proven?: Map<Node, Set<unknown>>;
}

function isVacant({ steps, fork }: Place, input: unknown, inquiry: Inquiry): boolean {
  const { vacancy, run } = inquiry;
  for (let index = 0; index < steps.length; index++) {
    const next = stepInto(input, steps[index]);
    if (next === MISFIT) return isVacantBefore(unwrap(input), vacancy);
    input = next;
  }
  const value = unwrap(input);
  if (!fork || value === undefined) return isVacantAt(value, vacancy);

  let vacant = true;
  const levels = Math.max(LEVELS_TO_TARGET, traitsOf(fork).levels);
  run.descend(levels, 0);
  if (fork.kind === "lazy") {
    const target = run.targets.of(fork);
    vacant = isVacant(placeOf(target), readIfDeferred(target, input), inquiry);
  } else if (fork.kind === "first") {
    vacant = isFirstVacant(fork, input, inquiry);
  } else {
    for (let index = 0; vacant && index < fork.parts.length; index++) {
      const part = fork.parts[index];
      if (inquiry.proven?.get(part)?.has(value)) continue;
      if (placeOf(part).fork) inquiry.proven ??= new Map();
      vacant = isVacant(placeOf(part), input, inquiry);
      if (vacant && inquiry.proven) cached(inquiry.proven, part, () => new Set()).add(value);
    }
  }
  run.ascend(levels);
  return vacant;
}

function isFirstVacant(query: NodeOf<"first">, input: unknown, inquiry: Inquiry): boolean {
  const { segments } = query;
  const place = firstPlace(query, input, inquiry.plan, inquiry.run);
  const leading = leadingSteps(segments);
  if (!place)
    return isVacantAt(undefined, inquiry.vacancy) || isVacant({ steps: leading, fork: undefined }, input, inquiry);
  if (place.stuckAt === undefined) return isVacantAt(unwrap(place.input), inquiry.vacancy);
  // Elsewhere a later item might have had the first place, and the fault must not be hidden.
  const isOnTheOnlyWay =
    place.stuckAt <= leading.length || segments.slice(place.stuckAt).every(({ kind }) => kind === "step");
  return isOnTheOnlyWay && isVacantBefore(unwrap(place.input), inquiry.vacancy);
}

/** The steps to a decoder's place in `input`. That of a `oneOf` is the one of its match, or else of its first part. */
export function* stepsToPlace(root: Node, input: unknown, plan: Plan, run: Run): Generator<Step, void> {
  let node: Node | undefined = root;
  for (let forks = 0; node && forks < MAX_FORKS; forks++) {
    const { steps, fork }: Place = placeOf(node);
    const reached = retrace(input, steps);
    yield* reached.path;
    input = reached.value;
    if (fork?.kind === "lazy") {
      input = readIfDeferred((node = run.targets.of(fork)), input);
    } else if (fork?.kind === "first") {
      const place = firstPlace(fork, input, plan, run);
      return yield* retrace(input, place ? stepsTo(place) : leadingSteps(fork.segments)).path;
    } else if (fork?.parts.every(isOwnPlace)) {
      node = undefined;
    } else {
      node = fork?.parts.find((part) => run.succeeds(plan(part), input)) ?? fork?.parts[0];
    }
  }
}
