import { NodeCache } from "../nodes/node-cache.js";
import type { Node } from "../nodes/node.js";
import { KeyTable } from "../scan/key-table.js";
import { Keep, type Branch, type Selection } from "../scan/selection.js";
import { cached } from "../support/cache.js";
import { Demand } from "./demand.js";
import type { Reader } from "./stages.js";

/** A decoder can have endlessly many places. Those after this many are worked out anew each time. */
const MAX_KEPT = 1024;

const WRAPPERS = ["lazy", "optional", "nullable", "withDefault"];

const selections = new NodeCache<Selection>();

/** Which parts of a document a decoder reads. */
export function selectionOf(node: Node): Selection {
  return cached(selections, node, () => new Selector().select([node]));
}

/** Derives the selections of one decoder. */
class Selector {
  room = MAX_KEPT;
  // Equal sets of recursive or descending readers share a selection. Otherwise selections would grow with the input.
  private recursive: { ids: Map<Reader, number>; byName: Map<string, Selection> } | undefined;

  select(readers: readonly Reader[]): Selection {
    const demand = new Demand(readers);
    if (!(demand.keep & Keep.Identity) && !demand.searchers) return this.selectionFor(demand);
    const { ids, byName } = (this.recursive ??= {
      ids: new Map<Reader, number>(),
      byName: new Map<string, Selection>(),
    });
    // Many wrappers may stand for one decoder, as with a `lazy(() => tree).optional()` in each case of a union.
    // All that they add is in `keep`, so they are left out of the name, and share one selection.
    const named = [...demand.readers].filter(({ kind }) => !WRAPPERS.includes(kind));
    const name = named.map((reader) => cached(ids, reader, () => ids.size));
    return cached(byName, `${demand.keep}:${name.sort().join()}`, () => this.selectionFor(demand));
  }

  private selectionFor(demand: Demand): Selection {
    const { steps, everyItem, searchers } = demand;
    let { keep } = demand;
    const everyKey = demand.unnamedReaders();
    let keys: Map<string, Branch> | undefined;
    let indexes = keep & Keep.Length ? new Map<number, Branch>() : undefined;
    let head = 0;
    let tail = everyItem || searchers ? Infinity : 0;
    // Any item can turn out to be one of the last, so all get the readers of negative steps.
    let itemReaders = everyItem;
    for (const [step, readers] of steps) {
      if (typeof step === "string") {
        (keys ??= new Map()).set(step, this.branch(readers, demand.unnamedReaders(step), searchers));
      } else if (step < 0) {
        itemReaders = readers.concat(itemReaders ?? []);
        tail = Math.max(tail, -step);
      }
    }
    for (const [step, readers] of steps) {
      if (typeof step === "string" || step < 0) continue;
      (indexes ??= new Map()).set(step, this.branch(readers, itemReaders, searchers));
      head = Math.max(head, step + 1);
    }
    if (searchers) keep |= Keep.Descent | (everyKey ? 0 : Keep.FruitfulKeys) | (itemReaders ? 0 : Keep.FruitfulItems);
    this.room--;
    return {
      keep,
      keys: keys && new KeyTable(keys),
      otherKeys: (everyKey ?? searchers) && this.branch(everyKey, searchers),
      indexes,
      head,
      otherItems: (itemReaders ?? searchers) && this.branch(itemReaders, searchers),
      tail,
    };
  }

  private branch(readers: readonly Reader[] = [], others?: readonly Reader[], searchers?: readonly Reader[]): Branch {
    return new LazyBranch(this, (others ?? searchers) ? readers.concat(others ?? [], searchers ?? []) : readers);
  }
}

/** It is worked out when the scanner first reaches its place, since a recursive decoder's selection has no end. */
class LazyBranch implements Branch {
  private known: Selection | undefined = undefined;

  constructor(
    private readonly selector: Selector,
    private readonly readers: readonly Reader[],
  ) {}

  get selection(): Selection {
    return this.known ?? this.derive();
  }

  private derive(): Selection {
    const { selector, readers } = this;
    const only = readers.length === 1 && readers[0];
    if (only && only.kind !== "stage" && only.reach === 0) return (this.known = selectionOf(only));
    return selector.room > 0 ? (this.known = selector.select(readers)) : new Selector().select(readers);
  }
}
