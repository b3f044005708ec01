import { tooDeep } from "../errors/halt.js";
import { expand } from "../nodes/lazy.js";
import { NodeCache } from "../nodes/node-cache.js";
import { isTransform, type Node, type NodeOf } from "../nodes/node.js";
import { isIncomplete, readAgain } from "../input/read-again.js";
import { unwrap } from "../input/span.js";
import { MAX_CALL_DEPTH } from "../support/limits.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import type { Evaluate, Run } from "./run.js";
import { fits, read, retrace } from "./steps.js";

/** Where a decoder's leading steps point, as far as that is known without an input. */
export interface Place {
  readonly steps: readonly Step[];
  /** The node after the steps, if it may have further ones. */
  readonly fork: NodeOf<"lazy" | "oneOf"> | undefined;
}

/** What counts as "nothing there". A `null` on the way to the place counts as both. */
export const enum Vacancy {
  Absent = 1,
  Null = 2,
  Either = 3,
}

/** Recursion can make leading steps endless; a reported place goes through at most this many forks. */
const MAX_FORKS = 256;

const places = new NodeCache<Place>();

export function placeOf(root: Node): Place {
  return cached(places, root, (node) => {
    const steps: Step[] = [];
    for (; node.kind === "field" || keepsPlace(node); node = node.inner) {
      if (node.kind === "field") steps.push(node.step);
    }
    return { steps, fork: node.kind === "lazy" || node.kind === "oneOf" ? (node as Place["fork"]) : undefined };
  });
}

/** Whether a decoder's place is surely its input. */
export function isOwnPlace(node: Node): boolean {
  const { steps, fork } = placeOf(node);
  return steps.length === 0 && !fork;
}

function keepsPlace(node: Node): node is Node & { inner: Node } {
  return isTransform(node) || ["optional", "nullable", "withDefault", "compiled"].includes(node.kind);
}

/** Gives `substitute()` where the place of `node` is vacant, and else runs it. */
export function presenceEvaluator(node: Node, inner: Evaluate, vacancy: Vacancy, substitute: () => unknown): Evaluate {
  if (isOwnPlace(node)) {
    return (input, run) => (isVacantValue(unwrap(input), vacancy) ? substitute() : inner(input, run));
  }
  const place = placeOf(node);
  return (input, run) => (isVacant(place, input, vacancy, run.depth) ? substitute() : inner(input, run));
}

function isVacantValue(value: unknown, vacancy: Vacancy): boolean {
  return value === undefined ? vacancy !== Vacancy.Null : value === null && vacancy !== Vacancy.Absent;
}

/** `proven` has the inputs that each decoder was found vacant for, so that alternatives share the work. */
function isVacant(
  { steps, fork }: Place,
  input: unknown,
  vacancy: Vacancy,
  depth: number,
  proven?: Map<Node, Set<unknown>>,
): boolean {
  for (const step of steps) {
    const container = unwrap(input);
    if (!fits(step, container)) return container === null || isVacantValue(container, vacancy);
    input = read(step, container);
  }
  const value = unwrap(input);
  if (!fork || value === undefined) return isVacantValue(value, vacancy);
  if (depth > MAX_CALL_DEPTH) throw tooDeep();
  if (fork.kind === "lazy") return isVacant(placeOf(expand(fork)), inputOf(fork, input), vacancy, depth + 2, proven);
  if (fork.parts.length === 0) return isVacantValue(value, vacancy);

  for (const part of fork.parts) {
    if (proven?.get(part)?.has(value)) continue;
    const place = placeOf(part);
    if (!isVacant(place, input, vacancy, depth + 2, place.fork ? (proven ??= new Map()) : proven)) return false;
    if (proven) cached(proven, part, () => new Set()).add(value);
  }
  return true;
}

function inputOf(lazy: NodeOf<"lazy">, input: unknown): unknown {
  return isIncomplete(input) ? readAgain(expand(lazy), input) : input;
}

/** The steps to the place of a decoder that has succeeded on `input`. A `oneOf`'s is that of its match. */
export function stepsToPlace(root: Node, input: unknown, plan: (node: Node) => Evaluate, run: Run): Step[] {
  let path: Step[] = [];
  let node: Node | undefined = root;
  for (let forks = 0; node && forks < MAX_FORKS; forks++) {
    const { steps, fork }: Place = placeOf(node);
    const reached = retrace(input, steps);
    path = path.concat(reached.path);
    input = reached.value;
    if (fork?.kind === "lazy") [node, input] = [expand(fork), inputOf(fork, input)];
    else
      node = fork?.parts.every(isOwnPlace) ? undefined : fork?.parts.find((part) => succeeds(plan(part), input, run));
  }
  return path;
}

function succeeds(evaluate: Evaluate, input: unknown, run: Run): boolean {
  run.trying++;
  evaluate(input, run);
  run.trying--;
  const succeeded = !run.failed();
  run.failure = undefined;
  return succeeded;
}
