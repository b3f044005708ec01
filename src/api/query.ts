import { nodeOf, QUERY } from "../nodes/handle.js";
import type { Segment } from "../nodes/node.js";
import { anywhereSegment, stepSegment, whereSegment } from "../nodes/segments.js";
import { hasBrand, isInstance } from "../support/brand.js";
import { builtInName, type Step } from "../support/values.js";
import { checkStep, misuse } from "./arguments.js";
import { decoderOf, CONSTRUCTOR_KEY, type Decoder } from "./decoder.js";

/**
 * Selects any number of values in a document, its "matches", in order.
 * It is immutable; `into`, `first` or `withPaths` makes it a decoder.
 * @example First("users").each().Then("id").into(Int()).decode('{"users":[{"id":1},{"id":2}]}') // [1, 2]
 */
export class Query {
  /** @internal */
  declare readonly [QUERY]: readonly Segment[];

  private constructor(key: symbol, segments: readonly Segment[]) {
    if (key !== CONSTRUCTOR_KEY) throw new TypeError("A Query cannot be constructed; start from .each() or jsonPath()");
    this[QUERY] = Object.freeze(segments);
    Object.freeze(this);
  }

  /** @internal */
  static wrap(segments: readonly Segment[]): Query {
    return new Query(CONSTRUCTOR_KEY, segments);
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, Query, value, hasBrand(value, QUERY));
  }

  /**
   * Each item of an array, or each member of an object in the order of `Object.entries`.
   * An absent value is `missing`, and any other value is `wrong_type`.
   * @example First("rows").each().each().into(Int()).decode('{"rows":[[1,2],[3]]}') // [1, 2, 3]
   */
  each(): Query {
    return extend(this, { kind: "each" });
  }

  /**
   * Each member with this key, or with a key that this pattern matches, at any depth, a parent before its children.
   * @example First("posts").each().anywhere("url").into(String())
   */
  anywhere(key: string | RegExp): Query {
    if (typeof key === "string") return extend(this, anywhereSegment(key));
    if (builtInName(key) !== "RegExp") throw misuse("The key of .anywhere()", "a string or a RegExp", key);
    return extend(this, anywhereSegment({ kind: "pattern", source: key.source, flags: key.flags }));
  }

  /**
   * Keeps the matches on which `test` succeeds.
   * @example First("Tags").each().where(Field("Key", Decoders.literal("Name")))
   */
  where(test: Decoder): Query {
    return extend(this, whereSegment(nodeOf(test, "The argument of .where()")));
  }

  /**
   * Takes one step from each match.
   * @example First("users").each().Then("name")
   */
  Then(step: Step): Query {
    return extend(this, stepSegment(checkStep(step)));
  }

  /**
   * Runs `decoder` on each match, and gives one flat array.
   * A value that is selected twice is decoded once, and both items share the result.
   * @example First("ids").each().into(Int()).decode('{"ids":[1,2]}') // [1, 2]
   */
  into<T>(decoder: Decoder<T>): Decoder<T[]> {
    return decoderOf({ kind: "query", segments: this[QUERY], inner: nodeOf(decoder, "The argument of .into()") });
  }

  /**
   * Go's spelling of `into`.
   * @example First("ids").each().Into(Int())
   */
  Into<T>(decoder: Decoder<T>): Decoder<T[]> {
    return this.into(decoder);
  }

  /**
   * Runs `decoder` on the first match. If there is none, the value counts as absent.
   * @example First("ids").each().first(Int()).decode('{"ids":[1,"x"]}') // 1
   */
  first<T>(decoder: Decoder<T>): Decoder<T> {
    return decoderOf({ kind: "first", segments: this[QUERY], inner: nodeOf(decoder, "The argument of .first()") });
  }

  /**
   * Like `into`, with the path of each match from the query's input.
   * @example Path.of().anywhere("n").withPaths(Int()).decode('[{"n":1}]') // [{ path: [0, "n"], value: 1 }]
   */
  withPaths<T>(decoder: Decoder<T>): Decoder<{ path: Step[]; value: T }[]> {
    const inner = nodeOf(decoder, "The argument of .withPaths()");
    return decoderOf({ kind: "withPaths", segments: this[QUERY], inner });
  }
}

function extend(query: Query, segment: Segment): Query {
  return Query.wrap([...query[QUERY], segment]);
}
