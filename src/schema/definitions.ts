import { Targets } from "../nodes/lazy.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { LoopFinder } from "../nodes/same-input.js";
import { cached } from "../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { ANYTHING, type Definition, type Schema, type Target } from "./schema.js";

/** A `lazy` may make new decoders without end. Past this many, the schema accepts anything in their place. */
const MAX_DEFINITIONS = 1000;

/** What the parts of one schema share: above all, the schemas that they refer to. */
export class Definitions {
  readonly targets = Targets.current();
  private readonly finder = new LoopFinder(this.targets);
  private readonly byOwner = new Map<object, Map<string, Schema>>();
  private readonly all: Definition[] = [];

  constructor(readonly target: Target) {}

  /** What a `lazy` stands for, unless following it would have no end. */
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
          // This is the answer for whatever asks again on the way.
          built = ANYTHING;
          return (built = build());
        },
        derive: (...rest) => this.refer(this, ...rest),
      };
      this.all.push(definition);
      return [{ definition }];
    });
  }

  /** Builds each in turn, so that their heights do not add up on the stack. Building one may add more. */
  buildAll(): void {
    for (const definition of this.all) definition.schema();
  }
}
