import { LazyTargets } from "../nodes/lazy.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { LoopFinder } from "../nodes/same-input.js";
import { cached } from "../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { ANYTHING, type Definition, type Schema, type Dialect } from "./schema.js";

/** A `lazy` may make new decoders without end. Past this many, the schema accepts anything for them. */
const MAX_DEFINITIONS = 1000;

/** The named schemas of one document, which its `$ref`s point to. */
export class Definitions {
  readonly targets = LazyTargets.current();
  private readonly finder = new LoopFinder(this.targets);
  private readonly byOwner = new Map<object, Map<string, Schema>>();
  private readonly all: Definition[] = [];

  constructor(readonly target: Dialect) {}

  /** The target of a `lazy`, or `undefined` if following it would never end. */
  targetOf(lazy: NodeOf<"lazy">): Node | undefined {
    const target = this.targets.of(lazy);
    return target.height > MAX_DECODER_HEIGHT || this.finder.loops(target) ? undefined : target;
  }

  /** Refers to the schema that `build` gives. It is built later, and once for each `owner` and `key`. */
  refer(owner: object, key: string, build: () => Schema): Schema {
    const byKey = cached(this.byOwner, owner, () => new Map<string, Schema>());
    return cached(byKey, key, () => {
      if (this.all.length === MAX_DEFINITIONS) return ANYTHING;
      let built: Schema | undefined;
      const definition: Definition = {
        id: this.all.length,
        schema() {
          if (built) return built;
          // A recursive schema may ask for itself while it is being built. It then gets "anything".
          built = ANYTHING;
          return (built = build());
        },
        derive: (...rest) => this.refer(this, ...rest),
      };
      this.all.push(definition);
      return [{ definition }];
    });
  }

  /** Builds the definitions one after another, and not inside each other, which would take too much stack. */
  buildAll(): void {
    for (const definition of this.all) definition.schema();
  }
}
