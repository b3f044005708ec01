import { WRONG_CONTAINER, retrace, stepInto, unwrap, valueAt } from "../input/access.js";
import { rescanIfDeferred } from "../input/rescan.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { focusIsInput, isNullish, isNullishOnTheWay, focusOf, type Focus } from "../nodes/focus.js";
import { leadingSteps } from "../nodes/segments.js";
import { LEVELS_TO_TARGET, traitsOf, Nullish } from "../nodes/traits.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import type { Attempt } from "./failure.js";
import { stepsTo } from "./queries/location.js";
import { firstMatch } from "./queries/queries.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Run } from "./run.js";
import { hasDuplicateKeys } from "./unique-keys.js";

/** A recursive decoder's focus may be endlessly deep. A reported path follows at most this many forks. */
const MAX_FORKS = 256;

/**
 * The evaluator of `.optional()`, `.nullable()` and a default. It gives `substitute()` if the focus is nullish.
 */
export function nullishEvaluator(node: Node & { inner: Node }, plan: Plan, substitute: () => unknown): Evaluate {
  const nullish = traitsOf(node).replaces;
  const inner = plan(node.inner);
  if (focusIsInput(node) && !plan.forms)
    return (input, run) => (isNullish(unwrap(input), nullish) ? substitute() : inner(input, run));
  const focus = focusOf(node);
  return (input, run) => (focusIsNullish(focus, input, { nullish, plan, run }) ? substitute() : inner(input, run));
}

/** Whether a node is `.optional()`, `.nullable()` or a default, and gives its own result for this input. */
export function usesSubstitute(node: Node, input: unknown, plan: Plan, run: Run): boolean {
  const nullish = traitsOf(node).replaces;
  return nullish !== Nullish.None && focusIsNullish(focusOf(node), input, { nullish, plan, run });
}

interface NullishTest {
  readonly nullish: Nullish;
  readonly plan: Plan;
  readonly run: Run;
  /**
   * For each decoder, the inputs on which its focus was found nullish. Alternatives that share a decoder test it once.
   */
  proven?: Map<Node, Set<unknown>>;
}

/** A `uniqueKeys` on the way must still run if it would fail. Otherwise `{"role":"admin","role":null}` would pass it. */
function focusIsNullish(focus: Focus, input: unknown, test: NullishTest): boolean {
  if (!leadsToNullish(focus, input, test)) return false;
  const { steps, uniqueKeysAt } = focus;
  return uniqueKeysAt === undefined || !hasDuplicateKeys(valueAt(input, steps.slice(0, uniqueKeysAt)), test.run);
}

function leadsToNullish({ steps, fork, last }: Focus, input: unknown, test: NullishTest): boolean {
  const { nullish, run } = test;
  const { forms } = test.plan;
  const mark = run.forms?.mark();
  for (let index = 0; index < steps.length; index++) {
    if (forms) input = forms.adapt(input, run);
    const next = stepInto(input, steps[index]);
    if (next === WRONG_CONTAINER) return isNullishOnTheWay(unwrap(input), nullish);
    input = next;
  }
  if (forms) input = forms.adaptForNode(last, input, run);
  const value = unwrap(input);
  if (!fork || value === undefined) return isNullish(value, nullish);

  let isSo = true;
  const levels = Math.max(LEVELS_TO_TARGET, traitsOf(fork).levels);
  run.enterLevels(levels, 0);
  if (fork.kind === "lazy") {
    const target = run.targets.of(fork);
    isSo = focusIsNullish(focusOf(target), rescanIfDeferred(target, input), test);
  } else if (fork.kind === "first") {
    isSo = firstMatchIsNullish(fork, input, test);
  } else {
    for (let index = 0; isSo && index < fork.parts.length; index++) {
      const part = fork.parts[index];
      if (test.proven?.get(part)?.has(value)) continue;
      if (focusOf(part).fork) test.proven ??= new Map();
      isSo = focusIsNullish(focusOf(part), input, test);
      if (isSo && test.proven) cached(test.proven, part, () => new Set()).add(value);
    }
  }
  run.leaveLevels(levels);
  if (!isSo) run.forms?.rewind(mark);
  return isSo;
}

function firstMatchIsNullish(query: NodeOf<"first">, input: unknown, test: NullishTest): boolean {
  const { segments } = query;
  const { plan, run } = test;
  const match = firstMatch(query, input, plan, run);
  const leading = leadingSteps(segments);
  if (!match)
    return (
      isNullish(undefined, test.nullish) ||
      focusIsNullish({ steps: leading, fork: undefined, last: query }, input, test)
    );
  const { forms } = plan;
  if (match.stuckAt === undefined)
    return isNullish(unwrap(forms ? forms.adaptForDecoder(query.inner, match.input, run) : match.input), test.nullish);
  const value = unwrap(forms ? forms.adapt(match.input, run) : match.input);
  // The query is stuck at a value such as `null`. Before `.each()`, or with only steps left, that is like a `null` in a
  // path. Anywhere else it might hide other matches, and so must be reported.
  const isOnTheOnlyWay =
    match.stuckAt <= leading.length || segments.slice(match.stuckAt).every(({ kind }) => kind === "step");
  return isOnTheOnlyWay && isNullishOnTheWay(value, test.nullish);
}

/**
 * The steps to a decoder's focus in `input`. For a `oneOf`, they are those of the alternative that matches, or else of
 * the first.
 */
export function* stepsToFocus(attempt: Attempt, run: Run): Generator<Step, void> {
  const plan = attempt.plan as Plan;
  let { input } = attempt;
  let node: Node | undefined = attempt.decoder;
  for (let forks = 0; node && forks < MAX_FORKS; forks++) {
    const { steps, fork }: Focus = focusOf(node);
    const reached = retrace(input, steps);
    yield* reached.path;
    if (fork?.kind === "first") {
      const match = run.forDetail(() => firstMatch(fork, reached.value, plan, run));
      return yield* retrace(reached.value, match ? stepsTo(match) : leadingSteps(fork.segments)).path;
    }
    [node, input] = (fork && run.forDetail(() => pastFork(fork, reached.value, plan, run))) ?? [];
  }
}

/** The decoder in which the focus goes on after a fork, and its input. */
function pastFork(fork: NodeOf<"lazy" | "oneOf">, input: unknown, plan: Plan, run: Run): [Node, unknown] | undefined {
  if (fork.kind === "lazy") {
    const target = run.targets.of(fork);
    return [target, rescanIfDeferred(target, input)];
  }
  if (fork.parts.every(focusIsInput)) return undefined;
  return [fork.parts.find((part) => run.succeeds(plan(part), input)) ?? fork.parts[0], input];
}
