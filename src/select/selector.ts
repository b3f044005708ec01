import { expand, expanded } from "../nodes/lazy.js";
import type { Node } from "../nodes/node.js";
import { KeyTable } from "../scan/key-table.js";
import { Branch, Keep, type Selection } from "../scan/selection.js";
import { keepingWindow } from "../scan/window.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";

/** Lazy decoders that make new ones can double at each level. Past this many at a place, they read its text later. */
const MAX_LAZIES = 256;

/** What a set of decoders reads of one value, and which decoders they pass its parts to. */
class Demand {
  keep = Keep.Nothing;
  /** Set, even if empty, when every key counts. */
  everyKey: Node[] | undefined;
  everyItem: Node[] | undefined;
  readonly steps = new Map<Step, Node[]>();
  /** Set when an array's length counts, though none of its items may. */
  countsItems = false;
  lazies = 0;
  /** Every decoder that sees the value. */
  readonly nodes: Set<Node>;

  constructor(readers: readonly Node[]) {
    this.nodes = new Set(readers);
    // The loop also visits the nodes that `add` puts into the set.
    for (const node of this.nodes) this.add(node);
  }

  private add(node: Node): void {
    switch (node.kind) {
      case "bool":
      case "succeed":
      case "fallback":
      case "fail":
        break;
      case "string":
      case "date":
      case "json":
        this.keep |= Keep.String;
        break;
      case "int":
      case "float64":
        this.keep |= Keep.Number;
        break;
      case "bigint":
        this.keep |= Keep.Number | Keep.Digits;
        break;
      case "literal":
        this.keep |= Keep.String | Keep.Number;
        break;
      case "value":
        this.keep |= Keep.String | Keep.Number | Keep.ContainerText;
        break;
      case "raw":
        this.keep |= Keep.Text;
        break;
      case "andThen":
        // What comes next is not known yet, so it gets the text to read again.
        this.keep |= Keep.String | Keep.Number | Keep.Text;
        this.nodes.add(node.inner);
        break;
      case "field":
        this.addStep(node.step, node.inner);
        break;
      case "array":
      case "nonEmptyArray":
        (this.everyItem ??= []).push(node.inner);
        break;
      case "dict":
      case "entries":
        (this.everyKey ??= []).push(node.inner);
        break;
      case "tuple":
        this.countsItems = true;
        for (const [index, part] of node.parts.entries()) this.addStep(index, part);
        break;
      case "object":
      case "strictObject":
        if (node.kind === "strictObject") this.everyKey ??= [];
        for (const [index, part] of node.parts.entries()) this.addStep(node.keys[index], part);
        break;
      case "optional":
      case "nullable":
      case "withDefault":
      case "compiled":
      case "map":
      case "tryMap":
      case "refine":
      case "into":
        this.nodes.add(node.inner);
        break;
      case "tagged":
      case "combine":
      case "combineRecord":
      case "mapN":
      case "ap":
      case "oneOf":
        if (node.kind === "tagged") this.nodes.add(node.tag);
        for (const part of node.parts) this.nodes.add(part);
        break;
      case "lazy":
        if (++this.lazies > MAX_LAZIES) this.keep |= Keep.String | Keep.Number | Keep.Text | Keep.Incomplete;
        else this.nodes.add(expanded(node) ?? keepingWindow(() => expand(node)));
        break;
    }
  }

  private addStep(step: Step, node: Node): void {
    cached(this.steps, step, (): Node[] => []).push(node);
  }
}

/** Derives the selections of one decoder, each when the scanner first reaches its place. */
class Selector {
  // Equal sets of recursive decoders share a selection. Otherwise selections would grow with the input.
  private recursive: { ids: Map<Node, number>; selections: Map<string, Selection> } | undefined;

  select(readers: readonly Node[]): Selection {
    const demand = new Demand(readers);
    if (demand.lazies === 0) return this.selectionFor(demand);
    this.recursive ??= { ids: new Map(), selections: new Map() };
    const { ids, selections } = this.recursive;
    const name = Array.from(demand.nodes, (node) => cached(ids, node, () => ids.size));
    return cached(selections, name.sort().join(), () => this.selectionFor(demand));
  }

  private selectionFor({ keep, steps, everyKey, everyItem, countsItems }: Demand): Selection {
    let keys: Map<string, Branch> | undefined;
    let indexes = countsItems ? new Map<number, Branch>() : undefined;
    let head = 0;
    let tail = everyItem ? Infinity : 0;
    // Any item can turn out to be one of the last, so all get the readers of negative steps.
    let itemReaders = everyItem;
    for (const [step, readers] of steps) {
      if (typeof step === "string") {
        (keys ??= new Map()).set(step, this.branch(readers, everyKey));
      } else if (step < 0) {
        itemReaders = readers.concat(itemReaders ?? []);
        tail = Math.max(tail, -step);
      }
    }
    for (const [step, readers] of steps) {
      if (typeof step === "string" || step < 0) continue;
      (indexes ??= new Map()).set(step, this.branch(readers, itemReaders));
      head = Math.max(head, step + 1);
    }
    return {
      keep,
      keys: keys && new KeyTable(keys),
      otherKeys: everyKey && this.branch(everyKey),
      indexes,
      head,
      otherItems: itemReaders && this.branch(itemReaders),
      tail,
    };
  }

  private branch(readers: Node[], others: Node[] = []): Branch {
    return new Branch(() => this.select(readers.concat(others)));
  }
}

/** Which parts of a document a decoder reads. */
export function selectionOf(node: Node): Selection {
  return new Selector().select([node]);
}
