import type { Decoder } from "../api/decoder.js";
import { nodeOf } from "../nodes/handle.js";
import { LazyTargets } from "../nodes/lazy.js";
import { unnest } from "../nodes/make.js";
import { isPrimitive, methodOf, type Callback, type KeyPattern, type Node, type NodeOf } from "../nodes/node.js";
import { COMPUTED, SAME_INPUT, visitChildren, type Portion } from "../nodes/traits.js";
import { cached } from "../support/cache.js";
import { formatSteps } from "../support/path-syntax.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { JsonObject } from "../support/values.js";
import { shorten } from "../support/wording.js";
import { writeConstant } from "./constants.js";
import {
  FORMAT_VERSION,
  layoutOf,
  MAX_NODES,
  MAX_PATTERN_LENGTH,
  MAX_VALUES,
  type StoredField,
  type NodeParts,
} from "./format.js";
import { namedFunctions, type NamedFunction } from "./functions.js";
import { tooLarge, whyTooCostly } from "./size.js";
import type { SerializedDecoder, SerializeOptions } from "./types.js";

const LONGEST_PATH = 200;
const METHOD_NAMES: Partial<Record<string, string>> = {
  fallback: "orElse",
  query: "into",
  refineAt: "refine",
  custom: "check",
};

/**
 * A decoder as JSON data, for `deserialize`. Each callback is stored by its name in `functions`.
 * So is the schema of a `fromSchema`. A compiled decoder is stored as the plain one, and a `Path` opens as a plain
 * decoder.
 *
 * It throws a `TypeError` past these limits:
 * - 10,000 nodes, each counted as often as it is used (recursion aside), nested at most 1,024 deep.
 * - 100,000 keys, literals, parts of constants and characters of JSONPath, and 10,000 characters in one pattern.
 * - A constant may hold JSON scalars, `undefined`, any number, `bigint`s, `Date`s, bytes and named functions, in
 *   plain arrays and objects at most 256 deep.
 * - A `lazy` must return a decoder that exists already, and take a step into the input before it comes back to itself.
 * @example serialize(Float64().map(Math.round), { functions: { round: Math.round } })
 */
export function serialize(decoder: Decoder, options?: SerializeOptions): SerializedDecoder {
  const writer = new Writer(new Map(namedFunctions(options).map(([name, callback]) => [callback, name])));
  const node = nodeOf(decoder, "The first argument of serialize()");
  const root = writer.write(node, "$", 0);
  writer.closeReferences();
  const cost = whyTooCostly(node, [...writer.indexes.keys()], writer.targets);
  if (cost) throw new TypeError(`Cannot serialize the decoder at $: ${cost}`);
  return { dcode: FORMAT_VERSION, root, nodes: writer.records };
}

class Writer {
  readonly records: JsonObject[] = [];
  readonly indexes = new Map<Node, number>();
  readonly targets = LazyTargets.current();
  private readonly references: { record: JsonObject; lazy: NodeOf<"lazy">; path: string }[] = [];
  private values = 0;

  constructor(private readonly names: ReadonlyMap<NamedFunction, string>) {}

  /**
   * Writes the nodes under `node`, then `node` itself, and returns its index. `path` says where it reads, for error
   * messages.
   */
  write(node: Node, path: string, depth: number): number {
    if (node.kind === "compiled") return this.write(node.inner, path, depth);
    const known = this.indexes.get(node);
    if (known !== undefined && !isWrittenAtEachUse(node)) return known;
    if (depth > MAX_DECODER_HEIGHT || (known !== undefined && this.records.length > MAX_NODES))
      refuse("decoder", path, tooLarge());

    const [type, ...fields] = layoutOf(node);
    const record: JsonObject = { type };
    const written = new Map<Node, number[]>();
    visitChildren(node, (child, portion) => {
      if ("tag" in node && child === node.tag) return;
      cached(written, child, (): number[] => []).push(this.write(child, below(path, portion), depth + 1));
    });
    for (const indexes of written.values()) indexes.reverse();
    const indexOf = (child: Node) => written.get(child)?.pop();
    for (const field of fields) record[field] = this.field(field, node, path, indexOf);
    if (node.kind === "lazy") this.references.push({ record, lazy: node, path });
    this.indexes.set(node, this.records.length);
    return this.records.push(record) - 1;
  }

  closeReferences(): void {
    // The loop also visits the references that writing a target adds.
    for (const { record, lazy, path } of this.references) {
      record.target = this.write(this.targets.of(lazy), path, 0);
      if (this.records.length > MAX_NODES) {
        refuse("lazy()", path, `it never closes within ${MAX_NODES} nodes; return the same decoder each time`);
      }
    }
  }

  private field(field: StoredField, node: Node, path: string, indexOf: (child: Node) => unknown): unknown {
    const data = (node.kind === "check" ? { ...node, ...node.check } : node) as unknown as NodeParts & { kind: string };
    const context = {
      refuse: (reason: string) =>
        refuse(`${METHOD_NAMES[data.kind] ?? methodOf(data as unknown as Node)}()`, path, reason),
      count: (count = 1) => (this.values += count) > MAX_VALUES && context.refuse(`it has over ${MAX_VALUES} values`),
      nameOf: (callback: Callback) =>
        this.names.get(callback) ??
        context.refuse(`its function ${callback.name || "(anonymous)"} is not in functions`),
    };
    const list = <T>(items: readonly T[]) => {
      context.count(items.length);
      return [...items];
    };
    const pattern = ({ source, flags }: Pick<KeyPattern, "source" | "flags">) =>
      source.length > MAX_PATTERN_LENGTH
        ? context.refuse(`it is longer than ${MAX_PATTERN_LENGTH} characters`)
        : [source, flags];
    switch (field) {
      case "of":
        return indexOf(data.inner);
      case "next":
        return indexOf(data.next);
      case "parts":
        return list(data.parts).map(indexOf);
      case "keys":
        return list(data.keys);
      case "step":
        return data.step;
      case "tagAt":
        return list(unnest(data.tag).steps);
      case "values":
        return data.values.map((value) => writeConstant(value, context));
      case "constant":
        return writeConstant(data.value, context);
      case "message":
        return data.message;
      case "function":
        return context.nameOf(data.callback as Callback);
      case "back":
        return context.nameOf((node as NodeOf<"map">).back as Callback);
      case "rest":
      case "key":
        return indexOf(data[field]);
      case "steps":
        return list(data.steps);
      case "schemes":
        return list(data.schemes);
      case "schema":
        return (
          this.names.get(data.schema) ??
          this.names.get(data.schema["~standard"].validate) ??
          context.refuse("its schema is not in functions")
        );
      case "limit":
        return data.relation;
      case "bound":
        return writeConstant(data.bound, context);
      case "pattern":
        return pattern(data);
      case "ownMessage":
        return data.customMessage ?? null;
      case "segments":
        return list(data.segments).map((segment) => {
          if (segment.kind === "where") return ["where", indexOf(segment.test)];
          if (segment.kind !== "selectors") return segment.kind === "step" ? ["step", segment.step] : ["each"];
          context.count(segment.text?.length ?? 0);
          if (segment.text !== undefined) return ["jsonpath", segment.text];
          const key = segment.selectors[0] as string | KeyPattern;
          return typeof key === "string" ? ["anywhere", key] : ["anywhere-pattern", pattern(key)];
        });
      case "names":
        return list(data.spelling?.names ?? []);
      case "given":
        return [...(data.spelling?.isGiven ?? [])];
      case "style":
        return data.spelling?.style ?? null;
      case "anyCase":
        return data.spelling?.anyCase;
      case "anyCaseNames":
        return data.spelling?.someInAnyCase?.slice() ?? null;
      case "otherNames":
        return data.spelling?.otherNames?.map(list) ?? null;
      case "tidying":
        return data.tidying;
      case "meta":
        return writeConstant(data.meta, context);
      case "target":
        return undefined; // `closeReferences` fills it in
    }
  }
}

/**
 * Two equal paths are one node or two, depending on the cache in `api/known-paths.ts`. The data must be the same either
 * way.
 */
function isWrittenAtEachUse(node: Node): boolean {
  return node.kind === "field" && isPrimitive(unnest(node).leaf);
}

/** The path of a child that gets `portion` of the value at `path`. */
function below(path: string, portion: Portion): string {
  if (portion === SAME_INPUT || portion === COMPUTED) return path;
  return shorten(path + (typeof portion === "symbol" ? "[*]" : formatSteps([portion])), LONGEST_PATH);
}

function refuse(what: string, path: string, reason: string): never {
  throw new TypeError(`Cannot serialize the ${what} at ${path}: ${reason}`);
}
