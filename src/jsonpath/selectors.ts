import { makeNode } from "../nodes/make.js";
import type {
  Condition,
  Filter,
  Node,
  NodeData,
  Operand,
  Selector,
  SelectorsSegment,
  Slice,
  Subquery,
} from "../nodes/node.js";
import { isStep, rootReadersOf } from "../nodes/segments.js";

/** A slice of up to this many items at either end becomes their indexes, so that no other item is built. */
const MAX_LISTED = 64;

export function selectorsSegment(selectors: readonly Selector[], descends: boolean): SelectorsSegment {
  return { kind: "selectors", descends, selectors, overlaps: mayOverlap(selectors) };
}

function mayOverlap(selectors: readonly Selector[]): boolean {
  if (selectors.length < 2) return false;
  if (!selectors.every(isStep) || new Set(selectors).size < selectors.length) return true;
  const indexes = selectors.filter((selector) => typeof selector === "number");
  return indexes.some((index) => index < 0) && indexes.some((index) => index >= 0);
}

export function slice(start: number | undefined, end: number | undefined, stride = 1): Slice | number[] {
  const [from, to] = [start ?? 0, end ?? 0];
  const isAtStart = from >= 0 && end !== undefined && end >= 0 && stride > 0;
  const isAtEnd = from < 0 && (end ?? -1) < 0 && stride === 1;
  const length = Math.ceil((to - from) / stride);
  if (!(isAtStart || isAtEnd) || length > MAX_LISTED) return { kind: "slice", start, end, stride };
  return Array.from({ length }, (_, index) => from + index * stride);
}

export function filter(condition: Condition, isNested: boolean): Filter {
  const readers: Node[] = [];
  const rootReaders: Node[] = [];
  for (const [{ absolute, segments }, need] of queriesIn(condition, "presence")) {
    (absolute ? rootReaders : readers).push(makeNode({ kind: "query", segments, inner: makeNode(readerFor(need)) }));
    for (const reader of rootReadersOf(segments)) rootReaders.push(reader);
  }
  return { kind: "filter", condition, isNested, readers, rootReaders, needsContent: needsContent(condition) };
}

/** How much a filter must know of a value: that it is there, what it is unless it is a container, or all of it. */
type Need = "presence" | "scalar" | "whole";

/** The queries in a part of a filter. `need` is for the part itself, if it is a query. */
function queriesIn(part: Condition | Operand, need: Need): [Subquery, Need][] {
  switch (part.kind) {
    case "query":
      return [[part, need]];
    case "literal":
      return [];
    case "value":
      return queriesIn(part.of, need);
    case "length":
      return queriesIn(part.of, "whole");
    case "count":
    case "not":
      return queriesIn(part.of, "presence");
    case "and":
    case "or":
      return part.parts.flatMap((each) => queriesIn(each, "presence"));
    case "match":
    case "search":
      return [part.text, part.pattern].flatMap((each) => queriesIn(each, "scalar"));
    case "compare": {
      const sides = [part.left, part.right];
      // No container equals a literal, so its content does not matter there.
      return sides.flatMap((side) => queriesIn(side, sides.some(isLiteral) ? "scalar" : "whole"));
    }
  }
}

/** A decoder for which the scanner builds that much of a value. */
function readerFor(need: Need): NodeData {
  if (need === "presence") return { kind: "succeed", value: true };
  return need === "scalar" ? { kind: "literal", values: [null] } : { kind: "value" };
}

function needsContent(condition: Condition): boolean {
  switch (condition.kind) {
    case "query":
      return looksInside(condition);
    case "compare": {
      const sides = [condition.left, condition.right];
      return condition.operator !== "!=" && sides.some(looksInside) && sides.some(isLiteral);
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

function isLiteral({ kind }: Operand): boolean {
  return kind === "literal";
}

function looksInside(operand: Operand): boolean {
  return operand.kind === "query" && !operand.absolute && operand.segments.length > 0;
}
