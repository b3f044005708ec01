import { fromStringsNode, makeNode } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { KeyTable } from "../scan/key-table.js";
import { Keep, type ChildSelection, type Selection } from "../scan/selection.js";
import { cached } from "../support/cache.js";
import { foldCase } from "../support/letter-case.js";
import { Demand } from "./demand.js";
import type { Reader } from "./query-remainder.js";

/** A recursive decoder can have endlessly many selections. After this many, new ones are not cached. */
const MAX_CACHED = 1024;

/**
 * A decoder that hands more readers than this to its children is "wide", as a union of a hundred objects is.
 * Hundreds of lazies may lead to it, so its selection must not be made anew for each of them.
 */
const MAX_NARROW_WIDTH = 256;

/** A reader that hands `Keep.AllStrings` down to a child. */
const ANY_STRING = fromStringsNode(makeNode({ kind: "succeed", value: null }));

const selections = new WeakMap<Node, Selection>();

/** Which parts of a document a decoder reads. */
export function selectionOf(node: Node): Selection {
  return cached(selections, node, () => new SelectionBuilder().select([node]));
}

const wideness = new WeakMap<Node, boolean>();

function isWide(target: Node): boolean {
  return cached(wideness, target, () => new Demand([target]).width > MAX_NARROW_WIDTH);
}

const wideSelections = new WeakMap<Node, Selection>();

/** Works out the selections of one decoder. */
class SelectionBuilder {
  room = MAX_CACHED;
  // Selections of recursive or descending readers, by a name made of the readers' ids. Without it, each level of a
  // document would add new ones.
  private recursive: { ids: Map<Reader, number>; byName: Map<string, Selection> } | undefined;

  select(readers: readonly Reader[]): Selection {
    const demand = new Demand(readers, isWide);
    if (demand.setAside.size === 0) return this.shared(demand);
    // A wide target is never merged with other readers of the children. It reads them in a second scan.
    const isAlone = demand.setAside.size === 1 && demand.width === 0 && !(demand.keep & (Keep.Keys | Keep.Length));
    if (!isAlone) return this.shared(demand.deferLazies());
    const [target] = demand.setAside;
    const selection = cached(wideSelections, demand.keep & Keep.AllStrings ? fromStringsNode(target) : target, (node) =>
      new SelectionBuilder().shared(new Demand([node])),
    );
    return { ...selection, keep: selection.keep | demand.keep };
  }

  /** The selection for a demand. If the demand may come again further down, it is the same one each time. */
  private shared(demand: Demand): Selection {
    if (!(demand.keep & Keep.Identity) && !demand.descending) return this.selectionFor(demand);
    const { ids, byName } = (this.recursive ??= {
      ids: new Map<Reader, number>(),
      byName: new Map<string, Selection>(),
    });
    // Many wrappers may stand for one decoder, as with a `lazy(() => tree).optional()` in each case of a union.
    // All that they add is in `keep`, so they are left out of the name, and share one selection.
    const name = demand.readersOfChildren.map((reader) => cached(ids, reader, () => ids.size));
    return cached(byName, `${demand.keep}:${name.sort().join()}`, () => this.selectionFor(demand));
  }

  private selectionFor(demand: Demand): Selection {
    const { steps, anyCase, everyItem, descending } = demand;
    let { keep } = demand;
    const inherited = keep & Keep.AllStrings ? [ANY_STRING] : [];
    const child = (...lists: (readonly Reader[] | undefined)[]) =>
      new LazyChildSelection(
        this,
        lists.reduce<Reader[]>((all, list) => (list ? all.concat(list) : all), inherited),
      );
    const everyKey = demand.unnamedReaders();
    let keys: Map<string, ChildSelection> | undefined;
    let indexes = keep & Keep.Length ? new Map<number, ChildSelection>() : undefined;
    let head = 0;
    let tail = everyItem || descending ? Infinity : 0;
    // Which items are the last is known only at the array's end, so every item gets the readers of negative indexes.
    let itemReaders = everyItem;
    for (const [step, readers] of steps) {
      if (typeof step === "string") {
        const inOtherCase = anyCase?.get(foldCase(step))?.filter((reader) => !readers.includes(reader));
        (keys ??= new Map()).set(step, child(readers, inOtherCase, demand.unnamedReaders(step), descending));
      } else if (step < 0) {
        itemReaders = readers.concat(itemReaders ?? []);
        tail = Math.max(tail, -step);
      }
    }
    for (const [step, readers] of steps) {
      if (typeof step === "string" || step < 0) continue;
      (indexes ??= new Map()).set(step, child(readers, itemReaders, descending));
      head = Math.max(head, step + 1);
    }
    const folded =
      anyCase && new Map(Array.from(anyCase, ([key, readers]) => [key, child(readers, everyKey, descending)]));
    if (descending) keep |= Keep.Descent | (everyKey ? 0 : Keep.PruneMembers) | (itemReaders ? 0 : Keep.PruneItems);
    this.room--;
    return {
      keep,
      keys: keys && new KeyTable(keys, folded),
      otherKeys: (everyKey ?? descending) && child(everyKey, descending),
      indexes,
      head,
      otherItems: (itemReaders ?? descending) && child(itemReaders, descending),
      tail,
    };
  }
}

/**
 * A child's selection is worked out when the scanner first reaches that child, since a recursive decoder's never ends.
 */
class LazyChildSelection implements ChildSelection {
  private known: Selection | undefined = undefined;

  constructor(
    private readonly builder: SelectionBuilder,
    private readonly readers: readonly Reader[],
  ) {}

  get selection(): Selection {
    return this.known ?? this.derive();
  }

  private derive(): Selection {
    const { builder, readers } = this;
    const only = readers.length === 1 && readers[0];
    if (only && only.kind !== "remainder" && only.recursionHeight === 0) return (this.known = selectionOf(only));
    return builder.room > 0 ? (this.known = builder.select(readers)) : new SelectionBuilder().select(readers);
  }
}
