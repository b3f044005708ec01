import { LazyTargets } from "../nodes/lazy.js";
import { makeNode } from "../nodes/make.js";
import type { Node, NodeOf, ObjectShape } from "../nodes/node.js";
import { mayPassThrough, readerThrough } from "../nodes/pass-through.js";
import { isStep, rootReadersOf } from "../nodes/segments.js";
import { allNamesAt, hasOtherSpellings, matchesAnyCase, namesOf } from "../nodes/spelling.js";
import {
  EACH_ITEM,
  EACH_MEMBER,
  isObjectNode,
  OTHER_MEMBERS,
  SAME_INPUT,
  traitsOf,
  type Portion,
} from "../nodes/traits.js";
import { Keep } from "../scan/selection.js";
import { keepingWindow } from "../scan/window.js";
import { cached } from "../support/cache.js";
import { foldCase } from "../support/letter-case.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { wholeQueryAsReader, type Reader, type QueryRemainder } from "./query-remainder.js";

/**
 * Lazies that make new lazies can double in number at each level. Past this many for one value, its text is kept and
 * scanned again later.
 */
const MAX_LAZIES = 256;

const STRING = makeNode({ kind: "string" });
/**
 * Under `fromStrings` a single value may come as a list of strings. This reader keeps the items. Their own reader wants
 * no single value, or each item could be a list again, and the selection would never end.
 */
const LIST_OF_STRINGS = makeNode({ kind: "array", inner: makeNode({ kind: "succeed", value: null }) });

const intoReaders = new WeakMap<Node, Node>();

/**
 * What a set of readers needs of one value: what to `keep` of it, and which readers its children get.
 * For `object({ a: int() })`, nothing is kept, and `steps` has "a" with the reader `int()`.
 */
export class Demand {
  keep = Keep.Nothing;
  private everyKey: Reader[] | undefined;
  everyItem: Reader[] | undefined;
  /** The second decoder of each `looseObject`, which reads every member but those of the shape. */
  private readonly rests: { reader: Node; except: ReadonlySet<string> }[] = [];
  /** Descents, such as `..id`. They go into every child, but a child in which they find nothing can be left out. */
  descending: Reader[] | undefined;
  readonly steps = new Map<Step, Reader[]>();
  /** The readers of the keys that match in any letter case, by the folded key. They are in `steps` too. */
  anyCase: Map<string, Reader[]> | undefined;
  /** Those of the readers that hand something to a child. All that the others need is in `keep`. */
  readonly readersOfChildren: Reader[] = [];
  /** How many times a reader was handed to a child. The size of the selection is in proportion to it. */
  width = 0;
  /** The targets of lazies that `setsAside` chose. What they need is not counted here. */
  readonly setAside = new Set<Node>();
  /** Every reader that sees the value. */
  private readonly readers: Set<Reader>;
  private wantsOne = false;
  private lazies = 0;

  constructor(
    readers: readonly Reader[],
    private readonly setsAside?: (target: Node) => boolean,
  ) {
    this.readers = new Set(readers);
    // The loop also visits the readers that it adds.
    for (const reader of this.readers) {
      const { width } = this;
      if (reader.kind === "remainder") this.addRemainder(reader);
      else this.addNode(reader);
      if (this.width > width) this.readersOfChildren.push(reader);
      if (this.wantsOne && this.keep & Keep.AllStrings) this.readers.add(LIST_OF_STRINGS);
    }
    // A strict object must see whether another member is blank, also in a list of one.
    if (this.keep & Keep.Keys && this.keep & Keep.AllStrings) (this.everyKey ??= []).push(STRING);
  }

  /** Keeps the value's text, which is scanned again when a lazy is evaluated. */
  deferLazies(): this {
    this.keep |= Keep.Rescan | Keep.Deferred;
    return this;
  }

  /**
   * The readers that get the member `key` without asking for it by name, as a `dict` does. Descents are not among them.
   */
  unnamedReaders(key?: string): Reader[] | undefined {
    const { everyKey, rests } = this;
    if (rests.length === 0) return everyKey ?? (this.keep & Keep.Keys ? [] : undefined);
    const others = rests.filter(({ except }) => key === undefined || !except.has(key));
    return [...others.map(({ reader }) => reader), ...(everyKey ?? [])];
  }

  private addNode(node: Node): void {
    const { keeps, wantsOne, children } = traitsOf(node);
    this.wantsOne ||= wantsOne;
    this.keep |= keeps;
    children(node, (child, portion) => this.pass(node, child, portion));
    if (isObjectNode(node) && hasOtherSpellings(node)) this.addOtherSpellings(node);
    if (node.kind === "lazy") this.follow(node);
    if (node.kind === "into" && node.height <= MAX_DECODER_HEIGHT && mayPassThrough(node.inner)) {
      this.readers.add(cached(intoReaders, node, () => readerThrough(node.inner, node.next)));
    }
    if ("segments" in node) {
      for (const reader of [wholeQueryAsReader(node), ...rootReadersOf(node.segments)]) this.readers.add(reader);
    }
  }

  private addOtherSpellings({ parts, spelling }: ObjectShape): void {
    if (!spelling) return;
    parts.forEach((part, index) => {
      for (const name of spelling.otherNames?.[index] ?? []) this.passAt(name, part);
      if (!matchesAnyCase(spelling, index)) return;
      for (const name of allNamesAt(spelling, index))
        cached((this.anyCase ??= new Map<string, Reader[]>()), foldCase(name), () => []).push(part);
    });
  }

  private pass(node: Node, child: Node, portion: Portion): void {
    if (typeof portion !== "symbol") return this.passAt(portion, child);
    if (portion === SAME_INPUT) this.readers.add(child);
    else if (portion === EACH_ITEM) this.handOver((this.everyItem ??= []), child);
    else if (portion === EACH_MEMBER) this.handOver((this.everyKey ??= []), child);
    else if (portion === OTHER_MEMBERS)
      this.handOver(this.rests, { reader: child, except: new Set(isObjectNode(node) ? namesOf(node) : []) });
  }

  private handOver<T>(list: T[], reader: T): void {
    list.push(reader);
    this.width++;
  }

  private addRemainder(remainder: QueryRemainder): void {
    const { segment, next } = remainder;
    switch (segment.kind) {
      case "step":
        return this.passAt(segment.step, next);
      case "each":
        if (!remainder.needsOnlyFirstMatch) return this.passToAll(next, false);
        // For `.each().first()`, the first item is enough. But an object's integer keys come first, so every member is
        // needed.
        this.handOver((this.everyKey ??= []), next);
        return this.passAt(0, next);
      case "where":
        this.readers.add(segment.test).add(next);
        return;
      case "selectors":
        if (segment.descends) this.passToAll(remainder, true);
        for (const selector of segment.selectors) {
          if (isStep(selector)) this.passAt(selector, next);
          else if (selector.kind === "pattern") this.handOver((this.everyKey ??= []), next);
          else if (selector.kind !== "filter") this.passToAll(next, false);
          else
            for (const reader of [next, ...selector.readers])
              this.passToAll(reader, segment.descends && selector.needsContent);
        }
    }
  }

  private passAt(step: Step, reader: Reader): void {
    const readers = cached(this.steps, step, (): Reader[] => []);
    this.handOver(readers, reader);
  }

  /** With `mayBeLeftOut`, a child in which the reader finds nothing is not kept. */
  private passToAll(reader: Reader, mayBeLeftOut: boolean): void {
    if (mayBeLeftOut) {
      this.handOver((this.descending ??= []), reader);
    } else {
      this.handOver((this.everyItem ??= []), reader);
      this.handOver((this.everyKey ??= []), reader);
    }
  }

  private follow(lazy: NodeOf<"lazy">): void {
    const targets = LazyTargets.current();
    const target = targets.known(lazy) ?? (this.lazies < MAX_LAZIES && keepingWindow(() => targets.ifAny(lazy)));
    if (target && this.setsAside?.(target)) this.setAside.add(target);
    else if (target && ++this.lazies <= MAX_LAZIES) this.readers.add(target);
    else this.deferLazies();
  }
}
