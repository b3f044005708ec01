/** Go's rules for which fields of a struct, and of the structs that it embeds, are in its JSON. */
import { cached } from "../support/cache.js";

/** A field of its own. `isTagged` says that its tag gave it the name. */
export interface NamedField {
  readonly name: string;
  readonly isTagged: boolean;
}

/** A struct is the list of its fields. The same list stands for the same type. */
export type Layout<F extends NamedField> = readonly (F | Embedding<F>)[];

export interface Embedding<F extends NamedField> {
  readonly embeds: Layout<F>;
  readonly isPointer: boolean;
}

export interface Promoted<F> {
  readonly field: F;
  /** Its index in the outer struct, and in each embedded one on the way. */
  readonly indexes: readonly number[];
  /** Whether it lies behind an embedded pointer. */
  readonly mayBeNil: boolean;
}

interface Visit {
  readonly indexes: readonly number[];
  readonly mayBeNil: boolean;
  /** Whether the type is embedded more than once at this depth. Its fields then hide each other. */
  isRepeated: boolean;
}

/**
 * The fields that win, in the order of the source. Of those with one name, the least deep wins. At one depth, a single
 * tagged one wins, and otherwise none does.
 */
export function winningFields<F extends NamedField>(root: Layout<F>): Promoted<F>[] {
  const winners: Promoted<F>[] = [];
  const decided = new Set<string>();
  const seen = new Set([root]);
  let level = new Map<Layout<F>, Visit>([[root, { indexes: [], mayBeNil: false, isRepeated: false }]]);
  while (level.size > 0) {
    const rivals = new Map<string, Promoted<F>[]>();
    const next = new Map<Layout<F>, Visit>();
    for (const [layout, { indexes: above, mayBeNil, isRepeated }] of level) {
      layout.forEach((field, index) => {
        const indexes = [...above, index];
        if (!("embeds" in field)) {
          const promoted = { field, indexes, mayBeNil };
          cached(rivals, field.name, (): Promoted<F>[] => []).push(...(isRepeated ? [promoted, promoted] : [promoted]));
          return;
        }
        const earlier = next.get(field.embeds);
        if (earlier) earlier.isRepeated = true;
        else if (!seen.has(field.embeds))
          next.set(field.embeds, { indexes, mayBeNil: mayBeNil || field.isPointer, isRepeated: false });
        seen.add(field.embeds);
      });
    }
    for (const [name, all] of rivals) {
      const best = all.length > 1 ? all.filter(({ field }) => field.isTagged) : all;
      if (best.length === 1 && !decided.has(name)) winners.push(best[0]);
      decided.add(name);
    }
    level = next;
  }
  return winners.sort(({ indexes: left }, { indexes: right }) => {
    const at = left.findIndex((index, depth) => index !== right[depth]);
    return left[at] - right[at];
  });
}
