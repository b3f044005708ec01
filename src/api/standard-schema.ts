import type { Issue } from "../errors/issue.js";
import { forClients } from "../errors/unions.js";
import { runnerOf } from "../decode/runner.js";
import type { Node } from "../nodes/node.js";
import type { JsonSchema } from "../schema/schema.js";
import { cached } from "../support/cache.js";
import { Origin } from "../support/routes.js";
import { checkOptionsObject } from "./arguments.js";
import { checkedSchemaOf } from "./schema-options.js";

/** A decoder as [Standard Schema](https://standardschema.dev) v1 describes it. */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: "dcode-ts";
  readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: readonly Issue[] };
  /**
   * `toJSONSchema`, as Standard JSON Schema v1 asks for it. `libraryOptions` may have an `id`.
   * @example Bool()["~standard"].jsonSchema.input({ target: "openapi-3.0" }) // { type: "boolean" }
   */
  readonly jsonSchema: Readonly<
    Record<
      "input" | "output",
      (options: {
        readonly target: string;
        readonly libraryOptions?: Record<string, unknown> | undefined;
      }) => JsonSchema
    >
  >;
  /** For the type checker only. */
  readonly types?: { readonly input: unknown; readonly output: T } | undefined;
}

const propsByNode = new WeakMap<Node, StandardProps<unknown>>();

/** Frameworks ask for these on each request. @internal */
export function standardProps<T>(node: Node): StandardProps<T> {
  return cached(propsByNode, node, newProps) as StandardProps<T>;
}

function newProps(node: Node): StandardProps<unknown> {
  const runner = runnerOf(node);
  const converter = (io: string) => (options: unknown) => {
    const { target, libraryOptions } = checkOptionsObject(options, `The options of jsonSchema.${io}()`);
    return checkedSchemaOf(node, { target, io, id: checkOptionsObject(libraryOptions, "libraryOptions").id });
  };
  return {
    version: 1,
    vendor: "dcode-ts",
    validate(value) {
      const verdict = runner.onInput(value, Origin.Value);
      return verdict.ok ? { value: verdict.value } : { issues: forClients(verdict.issues()) };
    },
    jsonSchema: { input: converter("input"), output: converter("output") },
  };
}

/** Any library's Standard Schema v1 that gives a `T`. */
export interface StandardSchema<T = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** What `.withInput()` adds to a decoder's type. */
export interface TypedInput<I, T> {
  readonly "~standard": { readonly types?: { readonly input: I; readonly output: T } | undefined };
}
