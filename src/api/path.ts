import { isDecoder, nodeOf } from "../nodes/handle.js";
import { makeNode, nest } from "../nodes/make.js";
import { stepSegment } from "../nodes/segments.js";
import { isInstance } from "../support/brand.js";
import { formatSteps, parseSteps } from "../support/path-syntax.js";
import type { Step } from "../support/values.js";
import { checkMessage, checkStep } from "./arguments.js";
import { Decoder, CONSTRUCTOR_KEY, INSPECT } from "./decoder.js";
import { knownPath, type KnownPath } from "./known-paths.js";
import { Query } from "./query.js";

const ANY_VALUE = makeNode({ kind: "value" });

/**
 * An immutable route into a document. As a decoder, it gives whatever stands there.
 * A key reads only an object's own member, and an index reads only an array. So `First("length")` fails on `[]`.
 * @example First("tags").Then(-1).decode('{"tags":["a","b"]}') // "b"
 */
export class Path extends Decoder {
  /**
   * The keys and indexes, from the root on.
   * @example First("tags").Then(0).steps // ["tags", 0]
   */
  declare readonly steps: readonly Step[];

  private constructor(key: symbol, steps: readonly Step[] = []) {
    super(key, key === CONSTRUCTOR_KEY && nest(steps, ANY_VALUE), { steps: Object.freeze(steps) });
  }

  /**
   * The path of these steps. Without any, it is the root.
   * @example Path.of("users", 0, "name")
   */
  static of(...steps: Step[]): Path {
    for (let index = 0; index < steps.length; index++) steps[index] = checkStep(steps[index]);
    return Path.from(knownPath<Path>(steps)) ?? new Path(CONSTRUCTOR_KEY, steps);
  }

  /**
   * Reads a JSONPath that selects one value (an RFC 9535 singular query), or throws a `SyntaxError`.
   * @example Path.parse("$.users[0]['full name']").steps // ["users", 0, "full name"]
   */
  static parse(text: string): Path {
    return new Path(CONSTRUCTOR_KEY, parseSteps(checkMessage(text, "The argument of Path.parse()")));
  }

  /** @internal */
  private static from(known: KnownPath<Path> | undefined): Path | undefined {
    return known && (known.path ??= new Path(CONSTRUCTOR_KEY, [...known.steps]));
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, Path, value, isDecoder(value) && "steps" in value);
  }

  /**
   * A new path, one step longer.
   * @example First("user").Then("name")
   */
  Then(step: Step): Path {
    const next = checkStep(step);
    return Path.from(knownPath<Path>(this.steps)?.after(next)) ?? new Path(CONSTRUCTOR_KEY, [...this.steps, next]);
  }

  /**
   * A query for each item of the array here, or each member of the object.
   * @example First("users").each().Then("id").into(Int())
   */
  each(): Query {
    return Query.wrap(this.steps.map(stepSegment)).each();
  }

  /**
   * A query for each member with this key, or with a key that this pattern matches, at any depth from here.
   * @example Path.of().anywhere("id").into(Int()).decode('{"id":1,"boss":{"id":2}}') // [1, 2]
   */
  anywhere(key: string | RegExp): Query {
    return Query.wrap(this.steps.map(stepSegment)).anywhere(key);
  }

  /**
   * Runs `decoder` on what stands at this path.
   * @example First("user").Then("age").into(Int())
   */
  override into<U>(decoder: Decoder<U>): Decoder<U> {
    const leaf = nodeOf(decoder, "The argument of .into()");
    return (knownPath(this.steps)?.decoderOf(leaf) ?? Decoder.wrap(nest(this.steps, leaf))) as Decoder<U>;
  }

  /**
   * Go's spelling of `into`.
   * @example First("user").Then("age").Into(Int())
   */
  Into<U>(decoder: Decoder<U>): Decoder<U> {
    return this.into(decoder);
  }

  /**
   * The path as JSONPath.
   * @example Path.of("a", 0, "odd key").toString() // "$.a[0]['odd key']"
   */
  override toString(): string {
    return "$" + formatSteps(this.steps);
  }

  /** A path is data, so its JSON keeps its steps. @internal */
  override toJSON(): unknown {
    return { steps: this.steps };
  }

  /** @internal */
  override [INSPECT](): string {
    return `Path ${this.toString()}`;
  }
}
