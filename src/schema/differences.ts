import { cached } from "../support/cache.js";
import type { Purpose } from "./definitions.js";
import type { Definition } from "./schema.js";
import { Writer } from "./writer.js";

export type DefinitionPair = readonly [Definition, Definition];

/** A definition as it is written, with the text of each `$ref` left blank. */
interface Outline {
  readonly text: string;
  readonly references: readonly Definition[];
}

interface Comparison {
  readonly pair: DefinitionPair;
  /** The comparisons that come out equal only if this one does. */
  readonly dependents: Comparison[];
}

/** For each pair, whether the two would be written differently, or refer to definitions that would. */
export function whichDiffer(pairs: readonly DefinitionPair[], purpose: Purpose, isOutput: boolean): boolean[] {
  const outlines = new Map<Definition, Outline>();
  const outlineOf = (definition: Definition) =>
    cached(outlines, definition, () => outline(definition, purpose, isOutput));
  const comparisons = new Map<string, Comparison>();
  const comparisonOf = (pair: DefinitionPair) =>
    cached(comparisons, JSON.stringify(pair), () => ({ pair, dependents: [] }));

  const asked = pairs.map(comparisonOf);
  const unequal = new Set<Comparison>();
  // Both loops also visit what they add.
  for (const comparison of comparisons.values()) {
    const [left, right] = comparison.pair;
    if (left === right) continue;
    const [ours, theirs] = comparison.pair.map(outlineOf);
    if (left.name !== right.name || ours.text !== theirs.text) unequal.add(comparison);
    else ours.references.forEach((each, at) => comparisonOf([each, theirs.references[at]]).dependents.push(comparison));
  }
  for (const { dependents } of unequal) for (const dependent of dependents) unequal.add(dependent);
  return asked.map((comparison) => unequal.has(comparison));
}

function outline(definition: Definition, purpose: Purpose, isOutput: boolean): Outline {
  const references: Definition[] = [];
  const writer = new Writer(purpose, isOutput, (other) => (references.push(other), ""));
  const written = writer.writeDefinition(definition);
  writer.finish();
  return { text: JSON.stringify(written), references };
}
