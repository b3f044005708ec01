import type { Check, Node } from "../nodes/node.js";
import type { Evaluate, Run } from "./run.js";

/** Gives the evaluator of a node. For the decoders under a `fromStrings`, it has `forms`. */
export type Plan = ((node: Node) => Evaluate) & { forms?: FormRules };

/** What the ordinary evaluators must ask under `fromStrings`. The answers are in `forms/rules.ts`. */
export interface FormRules {
  /** An input as every decoder sees it: a blank is absent, and a form is an object. */
  adapt(input: unknown, run: Run): unknown;
  /** The same for the node at the end of a path. If it wants a single value, it gets that out of a list. */
  adaptForNode(node: Node, input: unknown, run: Run): unknown;
  /** The same for a whole decoder, such as `int().min(1)`. */
  adaptForDecoder(decoder: Node, input: unknown, run: Run): unknown;
  isBlank(input: unknown): boolean;
  /** A decoder has just refused an item of a list. If that item is blank, this takes the failure back, and says so. */
  skipsBlank(item: unknown, run: Run): boolean;
  /** The index in a list of the input that gave the result at `index`, if blanks were left out. */
  indexInList(item: Evaluate, list: unknown, index: number, run: Run): number | undefined;
  /** Lets a check's issue say that a query string has turned a `+` into a space. */
  explain(check: Check, evaluate: Evaluate): Evaluate;
  /** The same node means something else under `fromStrings`, so it has another key in the memo. */
  readonly memoKey: (node: Node) => Node;
}
