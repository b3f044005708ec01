import { stepInto, stepsIn, unwrap, valueAt, wholeValueOf } from "../input/access.js";
import { makeNode } from "../nodes/make.js";
import type { Chooser, Node, NodeData, QueryNode, Searcher } from "../nodes/node.js";
import { leadingSteps, rootReadersOf } from "../nodes/segments.js";
import type { Step } from "../support/values.js";
import { comparison, sizeOf } from "./compare.js";
import type { Condition, Operand, Subquery } from "./expression.js";
import { matcher } from "./i-regexp.js";

/** What an expression gives for one item or member. `undefined` is the RFC's "Nothing". */
type Compute<T = unknown> = (candidate: unknown, search: Searcher) => T;

/** A selector of the items and members for which `condition` holds. */
export function filter(condition: Condition, isNested: boolean): Chooser {
  const builder = new FilterBuilder();
  // Under a descent, a filter in a filter meets a container once for each of its ancestors.
  const holds = isNested ? oncePerContainer(builder.condition(condition)) : builder.condition(condition);
  return {
    readers: builder.readers,
    rootReaders: builder.rootReaders,
    needsContent: needsContent(condition),
    choose: (value, search) =>
      (stepsIn(value) ?? []).filter((step) => {
        const candidate = stepInto(value, step);
        return candidate !== undefined && holds(candidate, search);
      }),
  };
}

/** Turns expressions into functions, and lists what they read. */
class FilterBuilder {
  readonly readers: Node[] = [];
  readonly rootReaders: Node[] = [];

  condition(condition: Condition): Compute<boolean> {
    switch (condition.kind) {
      case "query":
        return this.query(condition, "presence", (found) => found.length > 0, true);
      case "compare": {
        const { left, right } = condition;
        const whole = left.kind !== "literal" && right.kind !== "literal";
        const [first, second] = [this.operand(left, whole), this.operand(right, whole)];
        const comparisonIn = once(() => comparison(condition.operator));
        return (candidate, search) =>
          comparisonIn(candidate, search)(first(candidate, search), second(candidate, search));
      }
      case "match":
      case "search": {
        const test = matcher(condition.kind === "match");
        const [text, pattern] = [this.operand(condition.text, false), this.operand(condition.pattern, false)];
        return (candidate, search) => test(text(candidate, search), pattern(candidate, search));
      }
      case "not": {
        const holds = this.condition(condition.of);
        return (candidate, search) => !holds(candidate, search);
      }
      case "and":
      case "or": {
        const parts = condition.parts.map((part) => this.condition(part));
        const quantifier = condition.kind === "and" ? "every" : "some";
        return (candidate, search) => parts[quantifier]((part) => part(candidate, search));
      }
    }
  }

  /** Unless it is needed `whole`, a container may be any stand-in. */
  private operand(operand: Operand, whole: boolean): Compute {
    switch (operand.kind) {
      case "literal":
        return () => operand.value;
      case "length": {
        const value = this.operand(operand.of, true);
        const size: Compute = (candidate, search) => sizeOf(value(candidate, search));
        return operand.of.kind === "query" && operand.of.absolute ? once(size) : size;
      }
      case "count":
        return this.query(operand.of, "presence", (found) => found.length);
      case "query":
      case "value": {
        const read = whole ? wholeValueOf : unwrap;
        const query = operand.kind === "query" ? operand : operand.of;
        return this.query(query, whole ? "whole" : "scalar", (found) =>
          found.length === 1 ? read(found[0].input) : undefined,
        );
      }
    }
  }

  private query<T>(
    { absolute, segments }: Subquery,
    need: Need,
    use: (found: Found) => T,
    firstOnly = false,
  ): Compute<T> {
    const node = makeNode({ kind: "query", segments, inner: makeNode(readerFor(need)) }) as QueryNode;
    (absolute ? this.rootReaders : this.readers).push(node);
    for (const reader of rootReadersOf(segments)) this.rootReaders.push(reader);
    const steps = leadingSteps(segments);
    const compute: Compute<T> =
      steps.length === segments.length
        ? (input) => use(follow(input, steps))
        : (input, search) => use(search.find(node, input, firstOnly));
    return absolute ? once((_, search) => compute(search.root, search)) : compute;
  }
}

type Found = ReturnType<Searcher["find"]>;
type Need = "presence" | "scalar" | "whole";

/** A decoder for which the scanner keeps that much. It never runs. */
function readerFor(need: Need): NodeData {
  if (need === "presence") return { kind: "succeed", value: true };
  return need === "scalar" ? { kind: "literal", values: [null] } : { kind: "value" };
}

function follow(input: unknown, steps: readonly Step[]): Found {
  const found = valueAt(input, steps);
  return found === undefined ? [] : [{ input: found }];
}

/** For what does not depend on the candidate. */
function once<T>(compute: Compute<T>): Compute<T> {
  return (candidate, search) => {
    const { notes } = search;
    const known = notes.get(compute);
    if (known === undefined && !notes.has(compute)) notes.set(compute, compute(candidate, search));
    return (known ?? notes.get(compute)) as T;
  };
}

function oncePerContainer(holds: Compute<boolean>): Compute<boolean> {
  const verdictsIn = once(() => new Map<unknown, boolean>());
  return (candidate, search) => {
    if (typeof candidate !== "object") return holds(candidate, search);
    const verdicts = verdictsIn(candidate, search);
    if (!verdicts.has(candidate)) verdicts.set(candidate, holds(candidate, search));
    return verdicts.get(candidate) as boolean;
  };
}

/** Whether the condition surely fails where its queries find nothing inside the candidate. */
function needsContent(condition: Condition): boolean {
  switch (condition.kind) {
    case "query":
      return looksInside(condition);
    case "compare": {
      const sides = [condition.left, condition.right];
      return condition.operator !== "!=" && sides.some(looksInside) && sides.some(({ kind }) => kind === "literal");
    }
    case "match":
    case "search":
      return looksInside(condition.text);
    case "not":
      return false;
    case "and":
      return condition.parts.some(needsContent);
    case "or":
      return condition.parts.every(needsContent);
  }
}

function looksInside(operand: Operand): boolean {
  return operand.kind === "query" && !operand.absolute && operand.segments.length > 0;
}
