import { Targets } from "../nodes/lazy.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { LoopFinder } from "../nodes/same-input.js";
import type { JsonSchema } from "./keywords.js";

/** A `lazy` may make new decoders without end. Past this many, the schema accepts anything in their place. */
const MAX_TARGETS = 1000;

/** The `$defs` of one schema. */
export class Definitions {
  private readonly names = new Map<Node, Map<string, string>>();
  private readonly pending: [name: string, build: () => JsonSchema][] = [];
  readonly targets = Targets.current();
  private readonly followed = new Set<Node>();
  private readonly finder = new LoopFinder(this.targets);

  /** What a `lazy` stands for, unless following it would have no end, for us or for a validator. */
  targetOf(lazy: NodeOf<"lazy">): Node | undefined {
    const target = this.targets.of(lazy);
    if (!this.followed.has(target) && this.followed.size === MAX_TARGETS) return undefined;
    this.followed.add(target);
    return this.finder.loops(target) ? undefined : target;
  }

  /** A reference to the schema that describes one `aspect` of a node. It is built once, later. */
  refer(node: Node, aspect: string, build: () => JsonSchema): JsonSchema {
    const name = cached(
      cached(this.names, node, () => new Map<string, string>()),
      aspect,
      () => {
        const fresh = `${aspect}${this.pending.length + 1}`;
        this.pending.push([fresh, build]);
        return fresh;
      },
    );
    return { $ref: `#/$defs/${name}` };
  }

  finish(): JsonSchema {
    const $defs: JsonSchema = {};
    // The loop also visits the definitions that building one adds.
    for (const [name, build] of this.pending) $defs[name] = build();
    return this.pending.length > 0 ? { $defs } : {};
  }
}
