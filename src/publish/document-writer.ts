import { isForeignSchema } from "../api/arguments.js";
import { valueAt } from "../input/access.js";
import { makeNode } from "../nodes/make.js";
import { idOf } from "../nodes/meta.js";
import type { Node } from "../nodes/node.js";
import { Catalog } from "../schema/catalog.js";
import { Definitions } from "../schema/definitions.js";
import { rootSchema } from "../schema/json-schema.js";
import { isNamed, opened, type Branch, type Dialect, type JsonSchema, type Schema } from "../schema/schema.js";
import { formatSteps } from "../support/path-syntax.js";
import { isArray, isObject, setOwn, type JsonObject, type Step } from "../support/values.js";
import { quote } from "../support/wording.js";
import { fateOf } from "./fate.js";
import { parametersFor, refuseRepeats } from "./parameters.js";
import type { Slot } from "./slots.js";

/** A decoder in a document. */
export interface DecoderUse extends Slot {
  readonly node: Node;
  readonly path: readonly Step[];
  /** The path as a message shows it. */
  readonly place: string;
}

const PREFIX = "#/components/schemas/";

/** Puts the schemas of the decoders into a copy of a document, which has an empty object in the place of each. */
export class DocumentWriter {
  private readonly definitions: Definitions;
  private readonly schemas = new Map<DecoderUse, Schema>();
  private readonly catalog: Catalog;
  /** The entries that `components.schemas` had, but for decoders that stand under their own `id`. */
  private readonly given: Set<string>;

  constructor(
    private readonly document: JsonObject,
    target: Dialect,
    uses: readonly DecoderUse[],
  ) {
    this.definitions = new Definitions({ target, isForDocument: true, fateOf });
    const listed = uses.filter(isListedByItsId);
    for (const use of uses) if (!isListedByItsId(use)) this.schemas.set(use, this.build(use));
    // A decoder that is listed under its own `id` describes a response if a response uses it, and otherwise a request.
    const written = new Set(
      this.definitions.sources.flatMap(({ subject, key }) => (key === "encoded" ? [subject] : [])),
    );
    for (const use of listed) this.build(written.has(idOf(use.node)) ? { ...use, io: "encoded" } : use);

    this.compareAcrossDirections();

    this.given = new Set(Object.keys(valueAt(this.document, ["components", "schemas"]) ?? {}));
    for (const { node } of listed) this.given.delete(idOf(node) as string);
    this.catalog = new Catalog(this.definitions, {
      isOutput: false,
      prefix: PREFIX,
      stem: "Schema",
      taken: this.given,
    });
  }

  write(): void {
    const expansions = new Map<unknown, JsonObject[]>();
    const lists = new Map<JsonObject[], readonly Step[]>();
    for (const [use, schema] of this.schemas) {
      const holder = valueAt(this.document, use.path.slice(0, -1)) as JsonObject;
      if (use.holder === "parameter" && use.path.at(-1) === "schema" && holder.name === undefined) {
        expansions.set(holder, this.expand(holder, use, schema));
        lists.set(valueAt(this.document, use.path.slice(0, -2)) as JsonObject[], use.path.slice(0, -2));
      } else {
        setOwn(holder, String(use.path.at(-1)), this.writeSchema(this.inlined(schema)));
      }
    }
    for (const [list, path] of lists) {
      for (const parameter of list.splice(0)) list.push(...(expansions.get(parameter) ?? [parameter]));
      refuseRepeats(list, `$${formatSteps(path)}`);
    }
    this.addComponents();
  }

  private build({ node, io, place }: Pick<DecoderUse, "node" | "io" | "place">): Schema {
    this.definitions.place = place;
    return rootSchema(node, io, this.definitions);
  }

  /**
   * A request and a response may use two decoders with one `id`. Their schemas can only be compared in one direction,
   * so the request's decoder is described as a response too.
   */
  private compareAcrossDirections(): void {
    const { sources } = this.definitions;
    const written = new Set(
      sources.flatMap(({ definition, key }) => (key === "encoded" ? (definition.name ?? []) : [])),
    );
    for (const { definition, key, owner, place } of [...sources]) {
      if (key !== "input" || !written.has(definition.name as string)) continue;
      const node = isForeignSchema(owner) ? makeNode({ kind: "fromSchema", schema: owner }) : (owner as Node);
      this.build({ node, io: "encoded", place });
    }
  }

  /** A decoder is written in its place, unless it refers to itself. */
  private inlined(root: Schema): Schema {
    const { sources, recurring } = this.definitions;
    const recurs = ({ definition }: Branch) => definition && recurring.has(sources[definition.index].subject as Node);
    return root.flatMap((branch) => (recurs(branch) ? branch : opened(branch)));
  }

  private writeSchema(schema: Schema): JsonSchema {
    const { writer } = this.catalog;
    const written = writer.write(schema, true, writer.defaultOf(schema, true));
    writer.finish();
    return written;
  }

  private expand(parameter: JsonObject, { path }: DecoderUse, schema: Schema): JsonObject[] {
    const place = `$${formatSteps(path.slice(0, -1))}`;
    if (!isArray(valueAt(this.document, path.slice(0, -2)))) {
      throw new TypeError(`The parameter at ${place} needs a name; only in a list can one stand for several`);
    }
    return parametersFor(parameter, schema, place, (member) => this.writeSchema(member));
  }

  private addComponents(): void {
    const { catalog } = this;
    for (const { definition, place } of this.definitions.sources) {
      const name = isNamed(definition) ? catalog.add(definition) : undefined;
      if (name === undefined || !this.given.has(name)) continue;
      throw new TypeError(
        `The decoder at ${place} needs the name ${quote(name)}, which $.components.schemas has already; rename one of them`,
      );
    }
    catalog.writer.finish();
    if (Object.keys(catalog.entries).length === 0) return;
    const components = (this.document.components ??= {});
    const schemas: unknown = isObject(components) ? (components.schemas ??= {}) : undefined;
    if (!isObject(schemas)) throw new TypeError("$.components and $.components.schemas must be objects");
    for (const [name, schema] of Object.entries(catalog.entries)) setOwn(schemas, name, schema);
  }
}

function isListedByItsId({ holder, path, node }: DecoderUse): boolean {
  return holder === "schemas" && path.at(-1) === idOf(node);
}
