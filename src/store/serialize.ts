import type { Decoder } from "../api/decoder.js";
import { nodeOf } from "../nodes/handle.js";
import { expand } from "../nodes/lazy.js";
import { unnest, type Callback, type Node, type NodeOf } from "../nodes/node.js";
import { formatSteps } from "../support/path-syntax.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { JsonObject, Step } from "../support/values.js";
import { shorten } from "../support/wording.js";
import { writeConstant } from "./constants.js";
import { FORMAT_VERSION, LAYOUTS, MAX_NODES, MAX_VALUES, type StoredField, type NodeParts } from "./format.js";
import { namedFunctions } from "./functions.js";
import { tooLarge, whyTooCostly } from "./size.js";
import type { SerializedDecoder, SerializeOptions } from "./types.js";

const LONGEST_PLACE = 200;

/**
 * A decoder as JSON data, for `deserialize`. Each callback is stored by its name in `functions`.
 * @example serialize(Float64().map(Math.round), { functions: { round: Math.round } })
 */
export function serialize(decoder: Decoder, options?: SerializeOptions): SerializedDecoder {
  const writer = new Writer(new Map(namedFunctions(options).map(([name, callback]) => [callback, name])));
  const node = nodeOf(decoder, "The first argument of serialize()");
  const root = writer.write(node, "$", 0);
  writer.closeReferences();
  const cost = whyTooCostly(node, [...writer.indexes.keys()]);
  if (cost) throw new TypeError(`Cannot serialize the decoder at $: ${cost}`);
  return { dcode: FORMAT_VERSION, root, nodes: writer.records };
}

class Writer {
  readonly records: JsonObject[] = [];
  readonly indexes = new Map<Node, number>();
  private readonly references: { record: JsonObject; lazy: NodeOf<"lazy">; place: string }[] = [];
  private values = 0;

  constructor(private readonly names: ReadonlyMap<Callback, string>) {}

  /** Writes a node after those under it, and returns its index. `place` is where in the input it reads. */
  write(node: Node, place: string, depth: number): number {
    if (node.kind === "compiled") return this.write(node.inner, place, depth);
    const known = this.indexes.get(node);
    if (known !== undefined) return known;
    if (depth > MAX_DECODER_HEIGHT) refuse("decoder", place, tooLarge());

    const [type, ...fields] = LAYOUTS[node.kind];
    const record: JsonObject = { type };
    for (const field of fields) record[field] = this.field(field, node, place, depth + 1);
    if (node.kind === "lazy") this.references.push({ record, lazy: node, place });
    this.indexes.set(node, this.records.length);
    return this.records.push(record) - 1;
  }

  closeReferences(): void {
    // The loop also visits the references that writing a target adds.
    for (const { record, lazy, place } of this.references) {
      record.target = this.write(expand(lazy), place, 0);
      if (this.records.length > MAX_NODES) {
        refuse("lazy()", place, `it never closes within ${MAX_NODES} nodes; return the same decoder each time`);
      }
    }
  }

  private field(field: StoredField, node: Node, place: string, depth: number): unknown {
    const context = {
      refuse: (reason: string) => refuse(`${node.kind === "fallback" ? "orElse" : node.kind}()`, place, reason),
      count: (count = 1) => (this.values += count) > MAX_VALUES && context.refuse(`it has over ${MAX_VALUES} values`),
      nameOf: (callback: Callback) =>
        this.names.get(callback) ??
        context.refuse(`its function ${callback.name || "(anonymous)"} is not in functions`),
    };
    const list = <T>(items: readonly T[]) => {
      context.count(items.length);
      return [...items];
    };
    const data = node as unknown as NodeParts;
    switch (field) {
      case "of":
        return this.write(data.inner, below(place, node), depth);
      case "next":
        return this.write(data.next, place, depth);
      case "parts":
        return list(data.parts).map((part, index) => this.write(part, below(place, node, index), depth));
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
        return context.nameOf(data.callback);
      case "target":
        return undefined; // `closeReferences` fills it in
    }
  }
}

/** Where the decoder under `node`, or its part at `index`, reads. */
function below(place: string, node: Node, index = 0): string {
  const at = (step: Step) => shorten(place + formatSteps([step]), LONGEST_PLACE);
  if (node.kind === "field") return at(node.step);
  if (node.kind === "tuple") return at(index);
  if (node.kind === "object" || node.kind === "strictObject") return at(node.keys[index]);
  const readsEach = ["array", "nonEmptyArray", "dict", "entries"].includes(node.kind);
  return readsEach ? shorten(`${place}[*]`, LONGEST_PLACE) : place;
}

function refuse(what: string, place: string, reason: string): never {
  throw new TypeError(`Cannot serialize the ${what} at ${place}: ${reason}`);
}
