import { LazyTargets } from "../nodes/lazy.js";
import { idOf } from "../nodes/meta.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { LoopFinder } from "../nodes/same-input.js";
import { sharesFocus } from "../nodes/traits.js";
import { cached } from "../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { ANYTHING, Definition, type Dialect, type Io, type Schema } from "./schema.js";

// A `lazy` may make new decoders without end, so each sort of definition has a limit.
/** Past this many without a name, the schema accepts anything for the rest. */
const MAX_UNNAMED = 1000;
/** Past this many that repeat an `id`, the rest are taken to equal the first of their `id`, and not compared with it. */
const MAX_REPEATS = 2000;
const MAX_NAMES = 100_000;

/** What `encode` does with a value: it writes it, writes `null`, or leaves it out. */
export type Fate = "written" | "null" | "left out" | "refused";

export interface Purpose {
  readonly target: Dialect;
  /** Whether the schemas are for an OpenAPI document, which has discriminators. */
  readonly isForDocument?: boolean;
  /** The `"encoded"` schemas need this. It is passed in, so that a bundle has `encode` only if it can ask for them. */
  readonly fateOf?: ((node: Node, value: unknown) => Fate) | undefined;
}

/** Where a definition comes from. */
export interface Provenance {
  readonly definition: Definition;
  /** Its `id`, such as `"User"`. A definition without one has the node that it describes here. */
  readonly subject: unknown;
  readonly key: string;
  /** What it was made for: a node, or a schema of another library. */
  readonly owner: object;
  /** The value of `place` when it was made. */
  readonly place: string;
}

/** The schemas of one document that its `$ref`s may point to. */
export class Definitions {
  readonly target: Dialect;
  readonly targets = LazyTargets.current();
  readonly sources: Provenance[] = [];
  /** The decoders that a `lazy` leads to. */
  readonly recurring = new Set<Node>();
  /** The part of a document that is being built, for an error's message. */
  place = "";
  private readonly finder = new LoopFinder(this.targets);
  private readonly byOwner = new Map<unknown, Map<string, Schema>>();
  private readonly firstByName = new Map<string, Schema>();
  private unnamed = 0;
  private repeats = 0;
  private built = 0;

  constructor(readonly purpose: Purpose) {
    this.target = purpose.target;
  }

  /** The target of a `lazy`, or `undefined` if following it would never end. */
  targetOf(lazy: NodeOf<"lazy">): Node | undefined {
    const target = this.targets.of(lazy);
    return target.height > MAX_DECODER_HEIGHT || this.finder.loops(target) ? undefined : target;
  }

  /** The decoder with an `id` that `node` is or wraps, also behind a `lazy`. */
  namedUnder(root: Node, isWrapper: (node: Node) => boolean = sharesFocus): Node | undefined {
    let node: Node | undefined = root;
    while (node && idOf(node) === undefined) {
      node = node.kind === "lazy" ? this.targetOf(node) : isWrapper(node) && "inner" in node ? node.inner : undefined;
    }
    return node;
  }

  /** Refers to the schema that `build` gives. It is built later, and once for each `owner` and `key`. */
  refer(owner: object, key: string, build: () => Schema): Schema {
    return this.once(owner, key, () => (++this.unnamed > MAX_UNNAMED ? ANYTHING : this.add(owner, key, build)));
  }

  /** The same for a whole decoder. There may be any number of these, unless they can go on without end. */
  referToDecoder(node: Node, io: Io, build: () => Schema, lazy?: NodeOf<"lazy">): Schema {
    if (lazy) this.recurring.add(node);
    const mayNeverEnd = lazy?.generated === true && !this.namedUnder(node);
    return mayNeverEnd ? this.refer(node, io, build) : this.once(node, io, () => this.add(node, io, build));
  }

  /** The same for a schema with an `id`. */
  referByName(owner: object, name: string, io: Io, build: () => Schema): Schema {
    const key = `${io} ${name}`;
    return this.once(owner, key, () => {
      const first = this.firstByName.get(key);
      if (first && ++this.repeats > MAX_REPEATS) return first;
      if (this.firstByName.size === MAX_NAMES) throw new TypeError(`The decoder has over ${MAX_NAMES} ids`);
      const reference = this.add(owner, io, build, name);
      if (!first) this.firstByName.set(key, reference);
      return reference;
    });
  }

  /** Builds the definitions one after another, and not inside each other, which would take too much stack. */
  buildAll(): void {
    while (this.built < this.sources.length) this.sources[this.built++].definition.schema();
  }

  private once(owner: object, key: string, make: () => Schema): Schema {
    return cached(
      cached(this.byOwner, owner, () => new Map<string, Schema>()),
      key,
      make,
    );
  }

  private add(owner: object, key: string, build: () => Schema, name?: string): Schema {
    const definition: Definition = new Definition(
      this.sources.length,
      build,
      (...rest) => this.refer(definition, ...rest),
      name,
    );
    this.sources.push({ definition, subject: name ?? owner, owner, key, place: this.place });
    return [{ definition }];
  }
}
