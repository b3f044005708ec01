import { isBound, isForeignSchema, isScheme } from "../api/arguments.js";
import { Decoder } from "../api/decoder.js";
import { checkMeta } from "../api/meta.js";
import { DecodeError } from "../errors/decode-error.js";
import type { IssueCode } from "../errors/issue.js";
import { parseQuery } from "../jsonpath/parser.js";
import { lazyNode, LazyTargets } from "../nodes/lazy.js";
import { makeNode, taggedNode } from "../nodes/make.js";
import { KEY_STYLES, RELATIONS, TIDYINGS } from "../nodes/node.js";
import type { Callback, Meta, Node, NodeData, Relation, Segment, Spelling } from "../nodes/node.js";
import { anywhereSegment, stepSegment, whereSegment } from "../nodes/segments.js";
import { clashOf } from "../nodes/spelling.js";
import { getOwn, isArray, isLiteral, isObject, type JsonObject, type Step } from "../support/values.js";
import { quote } from "../support/wording.js";
import { readConstant } from "./constants.js";
import {
  allLayouts,
  CHECK_LAYOUTS,
  FORMAT_VERSION,
  MAX_NODES,
  MAX_PATTERN_LENGTH,
  MAX_VALUES,
  OMIT_EMPTY_LAYOUT,
  type StoredField,
  type NodeParts,
} from "./format.js";
import { namedFunctions, type NamedFunction } from "./functions.js";
import { tooLarge, whyTooCostly } from "./size.js";
import type { SerializeOptions } from "./types.js";

/**
 * The decoder that `serialize` turned into `data`. The data is not trusted, and no code comes from it.
 * @example deserialize(JSON.parse(stored), { functions: { round: Math.round } }).decode("1.6") // 2
 */
export function deserialize(data: unknown, options?: SerializeOptions): Decoder {
  return Decoder.wrap(new Loader(new Map(namedFunctions(options))).read(data));
}

class Loader {
  private readonly nodes: Node[] = [];
  private recordCount = 0;
  private values = 0;
  /** The part of the data that is being read. */
  private path: Step[] = [];

  constructor(private readonly functions: ReadonlyMap<unknown, NamedFunction>) {}

  read(data: unknown): Node {
    if (!isObject(data)) this.refuse("expected the object that serialize() returns");
    const version = this.member(data, [], "dcode");
    if (version !== FORMAT_VERSION)
      this.refuse(`expected format ${FORMAT_VERSION}; a later one needs a later dcode-ts`);
    const records = this.member(data, [], "nodes");
    if (!isArray(records)) this.refuse("expected an array");
    if (records.length > MAX_NODES) this.refuse(tooLarge(), "limit");
    this.recordCount = records.length;
    for (const record of records) this.nodes.push(this.record(record));

    const root = this.earlier(this.member(data, [], "root"));
    this.path = [];
    const cost = whyTooCostly(root, this.nodes, LazyTargets.current());
    return cost ? this.refuse(cost, "limit") : root;
  }

  private record(record: unknown): Node {
    const at = (this.path = ["nodes", this.nodes.length]);
    if (!isObject(record)) this.refuse("expected an object");
    const type = this.member(record, at, "type");
    const [kind, layout] = allLayouts().find(([, [name]]) => name === type) ?? this.refuse("unknown type of decoder");
    const [, ...fields] = layout;
    const data: Partial<NodeParts> & { tagAt?: Step[] } = layout === OMIT_EMPTY_LAYOUT ? { omitsEmpty: true } : {};
    for (const field of fields) Object.assign(data, this.field(field, this.member(record, at, field), data));

    this.path = at;
    // A field that this release does not know could change what the decoder means.
    if (Object.keys(record).length !== fields.length + 1) this.refuse("unknown field");
    const { keys, parts = [], tagAt } = data;
    if (keys && (keys.length !== parts.length || new Set(keys).size < keys.length)) {
      this.refuse("expected a key of its own for each part");
    }
    const { spelling } = data;
    const lists = spelling
      ? [spelling.names, spelling.isGiven, spelling.someInAnyCase ?? parts, spelling.otherNames ?? parts]
      : [];
    if (lists.some(({ length }) => length !== parts.length) || (spelling && clashOf(spelling))) {
      this.refuse("expected a name of its own for each part");
    }
    if ((kind === "ap" && parts.length !== 2) || (tagAt && parts.length === 0)) this.refuse("wrong number of parts");
    if (kind in CHECK_LAYOUTS) {
      const { inner, ...check } = data;
      return makeNode({ kind: "check", inner, check: { kind, ...check } } as NodeData);
    }
    if (kind === "lazy") return lazyNode(data.callback as Callback);
    return tagAt && keys ? taggedNode(tagAt, keys, parts, data.rest) : makeNode({ kind, ...data } as NodeData);
  }

  /** `known` holds the record's earlier fields. */
  private field(field: StoredField, value: unknown, known: Partial<NodeParts>): Partial<NodeParts> | { tagAt: Step[] } {
    const spelt = (part: Partial<Spelling>) => ({ spelling: { ...known.spelling, ...part } as Spelling });
    switch (field) {
      case "of":
        return { inner: this.earlier(value) };
      case "next":
        return { next: this.earlier(value) };
      case "parts":
        return { parts: this.list(value, (part) => this.earlier(part)) };
      case "keys":
        return { keys: this.list(value, (key) => this.string(key)) };
      case "step":
        return { step: this.step(value) };
      case "tagAt":
        return { tagAt: this.list(value, (step) => this.step(step)) };
      case "values":
        return { values: this.literals(value) };
      case "constant":
        return { value: readConstant(value, this) };
      case "message":
        return { message: this.string(value) };
      case "function":
        return { callback: this.functionNamed(value) };
      case "back":
        return { back: this.functionNamed(value) };
      case "rest":
      case "key":
        return { [field]: this.earlier(value) };
      case "steps":
        return { steps: this.list(value, (step) => this.step(step)) };
      case "schemes": {
        const schemes = this.list(value, (scheme) => (isScheme(scheme) ? scheme : this.refuse("expected a scheme")));
        return schemes.length > 0 ? { schemes } : this.refuse("expected one or more schemes");
      }
      case "schema": {
        const named = this.named(value);
        return { schema: isForeignSchema(named) ? named : { "~standard": { validate: named } } };
      }
      case "limit":
        return { relation: RELATIONS.find((relation) => relation === value) ?? this.refuse("unknown kind of bound") };
      case "bound": {
        const bound = readConstant(value, this);
        return isBound(bound, known.relation as Relation)
          ? { bound }
          : this.refuse("expected a number, a bigint or a date");
      }
      case "pattern":
        return this.pattern(value);
      case "ownMessage":
        return { customMessage: value === null ? undefined : this.string(value) };
      case "segments":
        return { segments: this.list(value, (segment) => this.segment(segment)) };
      case "names":
        return spelt({ names: this.list(value, (name) => this.string(name)) });
      case "given":
        return spelt({ isGiven: this.booleans(value) });
      case "anyCaseNames":
        return spelt({ someInAnyCase: value === null ? undefined : this.booleans(value) });
      case "otherNames":
        return spelt({ otherNames: value === null ? undefined : this.otherNames(value) });
      case "tidying":
        return {
          tidying: TIDYINGS.find((tidying) => tidying === value) ?? this.refuse("unknown way to tidy a string"),
        };
      case "meta":
        return { meta: this.meta(value) };
      case "style": {
        const style = KEY_STYLES.find((each) => each === value);
        return style || value === null ? spelt({ style }) : this.refuse("unknown style of keys");
      }
      case "anyCase":
        return spelt({ anyCase: this.boolean(value) });
      case "target": {
        const target = this.index(value, this.recordCount);
        const { nodes } = this;
        return { callback: () => Decoder.wrap(nodes[target]) };
      }
    }
  }

  private member(object: JsonObject, at: Step[], key: string): unknown {
    this.path = [...at, key];
    const value = getOwn(object, key);
    return value === undefined ? this.refuse("missing", "missing") : value;
  }

  private list<T>(value: unknown, readItem: (item: unknown) => T): T[] {
    if (!isArray(value)) this.refuse("expected an array");
    this.count(value.length);
    return Array.from(value, readItem);
  }

  private literals(value: unknown): NodeParts["values"] {
    if (!isArray(value) || value.length === 0) this.refuse("expected an array of one or more values");
    return Array.from(value, (item) => {
      const literal = readConstant(item, this);
      return isLiteral(literal) ? literal : this.refuse("expected JSON scalars");
    });
  }

  private pattern(value: unknown): Pick<NodeParts, "source" | "flags"> {
    const texts = this.list(value, (text) => this.string(text));
    if (texts.length !== 2 || texts[0].length > MAX_PATTERN_LENGTH)
      this.refuse("expected a short pattern and its flags");
    try {
      const { source, flags } = new RegExp(texts[0], texts[1]);
      return { source, flags };
    } catch {
      return this.refuse("the pattern is not a regular expression");
    }
  }

  private otherNames(value: unknown): string[][] {
    if (!isArray(value) || value.length > MAX_VALUES) this.refuse("expected an array");
    return Array.from(value, (names) => this.list(names, (name) => this.string(name)));
  }

  private meta(value: unknown): Meta {
    const given = readConstant(value, this);
    try {
      return checkMeta(given);
    } catch (thrown) {
      return this.refuse((thrown as TypeError).message);
    }
  }

  private segment(value: unknown): Segment {
    const [type, argument] = isArray(value) && value.length === (value[0] === "each" ? 1 : 2) ? value : [];
    if (type === "each") return { kind: "each" };
    if (type === "step") return stepSegment(this.step(argument));
    if (type === "where") return whereSegment(this.earlier(argument));
    if (type === "anywhere") return anywhereSegment(this.string(argument));
    if (type === "anywhere-pattern") return anywhereSegment({ kind: "pattern", ...this.pattern(argument) });
    if (type !== "jsonpath") this.refuse("unknown segment");
    const text = this.string(argument);
    this.count(text.length);
    let segments: Segment[];
    try {
      segments = parseQuery(`$${text}`);
    } catch (thrown) {
      return this.refuse((thrown as SyntaxError).message);
    }
    return segments.length === 1 ? segments[0] : this.refuse("expected one segment of JSONPath");
  }

  private index(value: unknown, bound: number): number {
    const valid = typeof value === "number" && Number.isInteger(value) && value >= 0 && value < bound;
    return valid ? value : this.refuse(`expected the index of a node, below ${bound}`);
  }

  private earlier(value: unknown): Node {
    return this.nodes[this.index(value, this.nodes.length)];
  }

  private step(value: unknown): Step {
    return Number.isSafeInteger(value) ? (value as number) + 0 : this.string(value);
  }

  private string(value: unknown): string {
    return typeof value === "string" ? value : this.refuse("expected a string");
  }

  private boolean(value: unknown): boolean {
    return typeof value === "boolean" ? value : this.refuse("expected a boolean");
  }

  private booleans(value: unknown): boolean[] {
    if (!isArray(value) || value.length > MAX_VALUES) this.refuse("expected an array");
    return Array.from(value, (item) => this.boolean(item));
  }

  functionNamed(name: unknown): Callback {
    const named = this.named(name);
    return typeof named === "function" ? named : this.refuse(`${quote(this.string(name))} is a schema, not a function`);
  }

  private named(name: unknown): NamedFunction {
    return (
      this.functions.get(name) ?? this.refuse(`unknown function ${quote(this.string(name))}; pass it in functions`)
    );
  }

  count(count = 1): void {
    if ((this.values += count) > MAX_VALUES) this.refuse(`the data has over ${MAX_VALUES} values`, "limit");
  }

  refuse(message: string, code: IssueCode = "invalid"): never {
    throw new DecodeError([{ code, path: this.path, message }]);
  }
}
