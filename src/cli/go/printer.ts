import type { Promoted } from "../../go/embedding.js";
import { LEFT_OUT } from "../../go/tag.js";
import { escapeInvisible } from "../../support/wording.js";
import { docComment, lineComment } from "./comments.js";
import { NamePool } from "./identifiers.js";
import type { StructMembers } from "./members.js";
import {
  referencesIn,
  type EmbeddedField,
  type GoType,
  type NamedType,
  type OwnField,
  type StructLayout,
} from "./model.js";
import type { DeclarationOrder } from "./order.js";
import type { FileAndLine } from "./syntax.js";

/** The types of the results of dcode-ts/go, where that is not `number`. */
const RESULTS: Partial<Record<string, string>> = {
  ...{ string: "string", time: "string", number: "string", rawMessage: "string", bool: "boolean" },
  ...{ int64: "bigint", uint64: "bigint", duration: "bigint", bytes: "Uint8Array | null", any: "unknown" },
};

const INDENT = "  ";

const stringLiteral = (text: string) => escapeInvisible(JSON.stringify(text));
const block = (lines: readonly string[], indent: string) =>
  lines.length === 0 ? "{}" : `{\n${lines.map((line) => `${indent}${INDENT}${line}\n`).join("")}${indent}}`;

/** Why a type, or its element, is not known. */
function reasonIn(type: GoType): string | undefined {
  return type.kind === "unknown" ? type.reason : "element" in type ? reasonIn(type.element) : undefined;
}

/** Prints the TypeScript module. */
export class ModulePrinter {
  /** What was not known, each with its place. */
  readonly notes: string[] = [];
  private readonly localNames: ReadonlyMap<NamedType, string>;
  private readonly declared = new Set<NamedType>();

  constructor(
    private readonly order: DeclarationOrder,
    private readonly members: StructMembers,
  ) {
    const pool = new NamePool(new Set(order.types.map(({ name }) => name)));
    this.localNames = new Map(order.types.map((named) => [named, pool.localNameFor(named.name)]));
  }

  print(): string {
    const { types, recursive } = this.order;
    if (types.length === 0) return "export {};\n";
    const helpers = [...(recursive.size > 0 ? ["Decoder"] : []), ...(recursive.size < types.length ? ["Infer"] : [])];
    const imports = `import type { ${helpers.join(", ")} } from "dcode-ts";\nimport * as go from "dcode-ts/go";`;
    return `${[imports, ...types.map((named) => this.declaration(named))].join("\n\n")}\n`;
  }

  private declaration(named: NamedType): string {
    const { name, doc, position, type } = named;
    const local = this.localNames.get(named) as string;
    const prefix = local === name ? "export " : "";
    const isRecursive = this.order.recursive.has(named);
    const lines = [
      ...this.noteFor(type, position, name),
      ...docComment(doc),
      `${prefix}const ${local}${isRecursive ? `: Decoder<${local}>` : ""} = ${this.decoder(type, "")};`,
      !isRecursive
        ? `${prefix}type ${local} = Infer<typeof ${local}>;`
        : type.kind === "struct"
          ? `${prefix}interface ${local} ${this.memberTypes(this.members.of(type.layout), "")}`
          : `${prefix}type ${local} = ${this.result(type, "")};`,
      ...(local === name ? [] : [`export { ${local} as ${name} };`]),
    ];
    this.declared.add(named);
    return lines.join("\n");
  }

  private noteFor(type: GoType, position: FileAndLine, name: string): string[] {
    const reason = reasonIn(type);
    if (reason === undefined) return [];
    this.notes.push(`${position}: ${name} is kept as raw JSON: ${reason}`);
    return [lineComment(`Kept as raw JSON: ${reason}.`)];
  }

  private noteOnIsZero({ asksIsZero, position, goName }: OwnField): string[] {
    if (!asksIsZero) return [];
    const text = `${goName} is left out only if it is the zero value, where Go asks its IsZero method`;
    this.notes.push(`${position}: ${text}`);
    return [lineComment(`${text}.`)];
  }

  private decoder(type: GoType, indent: string): string {
    switch (type.kind) {
      case "builtIn":
        return `go.${type.name}`;
      case "unknown":
        return "go.rawMessage";
      case "named":
        return this.localNames.get(type.target) as string;
      case "array":
        return `go.array(${type.length}, ${this.decoder(type.element, indent)})`;
      case "struct":
        return `go.struct(${block(this.fields(type.layout, indent + INDENT), indent)})`;
      default: {
        const mustWait = referencesIn(type.element).some(
          ({ target, canWait }) => !canWait && !this.declared.has(target),
        );
        return `go.${type.kind}(${mustWait ? "() => " : ""}${this.decoder(type.element, indent)})`;
      }
    }
  }

  /**
   * A field that loses to another is left out here, and not by `go.struct`. That could not tell which fields had a tag in
   * Go, since a key in camel case needs one. This way the types are exact too.
   */
  private fields(layout: StructLayout, indent: string): string[] {
    const winners = this.winnersByEntry(layout);
    return layout.flatMap((field, index) => {
      if ("embeds" in field)
        return [...docComment(field.doc), `${field.key}: ${this.embedded(field, winners[index])},`];
      if (!winners[index].has(field))
        return [lineComment(`Go leaves ${field.goName} out, since another field has its name in JSON.`)];
      const { type, name, key, options, position, goName, doc } = field;
      const note = [...this.noteFor(type, position, goName), ...this.noteOnIsZero(field)];
      const decoder = this.decoder(type, indent);
      const tag = [name, ...options].join(",");
      const value = `go.field(${decoder}, ${stringLiteral(tag === LEFT_OUT ? `${tag},` : tag)})`;
      return [...note, ...docComment(doc), `${key}: ${value},`];
    });
  }

  private winnersByEntry(layout: StructLayout): Set<OwnField>[] {
    const winners = layout.map(() => new Set<OwnField>());
    for (const { field, indexes } of this.members.of(layout)) winners[indexes[0]].add(field);
    return winners;
  }

  private hiddenKeys({ embeds }: EmbeddedField, winners: ReadonlySet<OwnField>): string[] {
    return this.members
      .of(embeds as StructLayout)
      .flatMap(({ field }) => (winners.has(field) ? [] : stringLiteral(field.key)));
  }

  private embedded(field: EmbeddedField, winners: ReadonlySet<OwnField>): string {
    const { target, isPointer } = field;
    const keys = this.hiddenKeys(field, winners).join(", ");
    const struct = `${this.localNames.get(target) as string}${keys && `.omit(${keys})`}`;
    return `go.embed(${isPointer ? `go.pointer(${struct})` : struct})`;
  }

  private memberTypes(fields: readonly Promoted<OwnField>[], indent: string): string {
    const line = ({ field, mayBeNil }: Promoted<OwnField>) =>
      `${field.key}${mayBeNil ? "?" : ""}: ${this.result(field.type, indent + INDENT)};`;
    return block(fields.map(line), indent);
  }

  /** It may embed the struct that it stands in, so what it embeds is named, and not written out. */
  private unnamedStruct(layout: StructLayout, indent: string): string {
    const winners = this.winnersByEntry(layout);
    const embedded = layout.flatMap((field, index) => {
      if (!("embeds" in field)) return [];
      const [name, hidden] = [this.localNames.get(field.target) as string, this.hiddenKeys(field, winners[index])];
      const kept = hidden.length > 0 ? `Omit<${name}, ${hidden.join(" | ")}>` : name;
      return field.isPointer ? `Partial<${kept}>` : kept;
    });
    const own = this.memberTypes(
      this.members.of(layout).filter(({ indexes }) => indexes.length === 1),
      indent,
    );
    return embedded.length > 0 ? `(${[...embedded, own].join(" & ")})` : own;
  }

  /** The type of a decoder's result. */
  private result(type: GoType, indent: string): string {
    switch (type.kind) {
      case "builtIn":
        return RESULTS[type.name] ?? "number";
      case "unknown":
        return "string";
      case "named":
        return this.localNames.get(type.target) as string;
      case "struct":
        return this.unnamedStruct(type.layout, indent);
      default:
        return containerResult(type.kind, this.result(type.element, indent));
    }
  }
}

function containerResult(kind: "pointer" | "slice" | "map" | "array", element: string): string {
  const mayBeNull = element.endsWith(" | null");
  if (kind === "pointer") return mayBeNull || element === "unknown" ? element : `${element} | null`;
  if (kind === "map") return `{ [key: string]: ${element} } | null`;
  return `${mayBeNull ? `(${element})` : element}[]${kind === "slice" ? " | null" : ""}`;
}
