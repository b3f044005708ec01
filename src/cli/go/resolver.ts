/** Turns declarations into the types that a draft prints. */
import { LEFT_OUT, parseTag, type Tag } from "../../go/tag.js";
import { cached } from "../../support/cache.js";
import { keyFor } from "./identifiers.js";
import type { EmbeddedField, GoType, NamedType, OwnField, StructLayout } from "./model.js";
import type { Scope, TypeName } from "./scope.js";
import type { FieldSyntax, TypeDeclaration, TypeSyntax } from "./syntax.js";

const builtIn = (name: string): GoType => ({ kind: "builtIn", name });
const unknownType = (reason: string): GoType => ({ kind: "unknown", reason });

/** `type T json.Number` has none of the methods of `json.Number`, so only its underlying type counts. */
const UNDERLYING: Partial<Record<string, GoType>> = {
  number: builtIn("string"),
  duration: builtIn("int64"),
  rawMessage: builtIn("bytes"),
  time: { kind: "struct", layout: [] },
};

const NOT_QUOTABLE = ["any", "time", "rawMessage"];
/** Structs that are often embedded, and have no field that Go writes. */
const WITHOUT_FIELDS = ["sync.Mutex", "sync.RWMutex"];

export class Resolver {
  /** The types that were asked for, and those that they mention. */
  readonly types = new Map<TypeDeclaration, NamedType>();
  private readonly layouts = new Map<TypeSyntax, StructLayout>();

  constructor(private readonly scope: Scope) {}

  resolveAll(declarations: readonly TypeDeclaration[]): void {
    for (const declaration of declarations) this.named(declaration);
    // The loop also visits the types that it adds.
    for (const [declaration, named] of this.types) named.type = this.definitionOf(declaration);
  }

  private named(declaration: TypeDeclaration): NamedType {
    const { name, doc, position } = declaration;
    return cached(this.types, declaration, () => ({ name, doc, position, type: builtIn("any") }));
  }

  private definitionOf({ name, isAlias, isGeneric, type }: TypeDeclaration): GoType {
    const { scope } = this;
    if (isGeneric) return unknownType(`${name} is generic`);
    const method = scope.marshallerOf({ kind: "name", name, from: undefined, text: name, isGeneric });
    if (isAlias && type.kind === "name") return this.resolve(type);
    if (method) return unknownType(`${name} has its own ${method}`);
    if (type.kind !== "name") return this.resolve(type);
    const base = scope.underlying(type);
    const keepsMeaning = scope.declarationOf(type) && !scope.marshallerOf(type) && !scope.builtInFor(base);
    return keepsMeaning ? this.resolve(type) : (UNDERLYING[scope.builtInFor(base) ?? ""] ?? this.resolve(base));
  }

  private resolve(type: TypeSyntax): GoType {
    switch (type.kind) {
      case "name":
        return this.resolveName(type);
      case "any":
        return builtIn("any");
      case "unknown":
        return type;
      case "struct": {
        const method = this.scope.marshallerOf(type);
        return method
          ? unknownType(`the struct embeds a type that has its own ${method}`)
          : { kind: "struct", layout: this.layoutOf(type) };
      }
      case "slice":
        return this.isByte(type.element) ? builtIn("bytes") : { kind: "slice", element: this.resolve(type.element) };
      default:
        return { ...type, element: this.resolve(type.element) };
    }
  }

  private resolveName(type: TypeName): GoType {
    const { scope } = this;
    if (type.isGeneric) return unknownType(`${type.text} is generic`);
    const declaration = scope.declarationOf(type);
    if (declaration) return { kind: "named", target: this.named(declaration) };
    const name = scope.builtInFor(type);
    if (name) return builtIn(name);
    if (type.from !== undefined) return unknownType(`${type.text} is a type of another package`);
    if (type.name === "error") return unknownType("the type behind an error is not known");
    return unknownType(
      /^complex(64|128)$/.test(type.name)
        ? "Go cannot marshal a complex number"
        : `${type.name} is not declared in these files`,
    );
  }

  private isByte(type: TypeSyntax): boolean {
    return this.scope.builtInFor(this.scope.underlying(type)) === "uint8" && !this.scope.marshallerOf(type);
  }

  /** The list exists before it is filled, since a struct may embed one that mentions it. */
  private listFor(struct: TypeSyntax): StructLayout {
    return cached(this.layouts, struct, () => []);
  }

  private layoutOf(struct: TypeSyntax & { kind: "struct" }): StructLayout {
    const layout = this.listFor(struct);
    if (layout.length > 0) return layout;
    for (const field of struct.fields) {
      const entry = field.tag === LEFT_OUT ? undefined : this.entryFor(field, parseTag(field.tag));
      if (entry) layout.push(entry);
    }
    return layout;
  }

  private entryFor(field: FieldSyntax, tag: Tag): OwnField | EmbeddedField | undefined {
    const { scope } = this;
    const { name: goName, doc, position, type } = field;
    const declared = { goName, key: keyFor(goName), doc, position };
    const own = { ...declared, name: tag.name ?? goName, isTagged: tag.name !== undefined };
    const isExported = /^\p{Lu}/u.test(goName);
    const asField = () => ({
      ...own,
      type: this.resolve(type),
      options: this.optionsFor(type, tag),
      asksIsZero: tag.omitZero && scope.hasIsZero(type),
    });
    if (!field.isEmbedded) return isExported ? asField() : undefined;

    const element = (type.kind === "pointer" ? type.element : type) as TypeName;
    const [declaration, base] = [scope.declarationOf(element), scope.underlying(element)];
    const isUnknown = base.kind === "name" && !scope.builtInFor(base) && base.name !== "error";
    if (!isExported && base.kind !== "struct" && !isUnknown) return undefined;
    if (tag.name !== undefined) return asField();
    if (declaration && base.kind === "struct") {
      return { ...declared, embeds: this.listFor(base), isPointer: type !== element, target: this.named(declaration) };
    }
    if (!isUnknown) return asField();
    if (WITHOUT_FIELDS.includes(`${base.from ?? ""}.${base.name}`)) return undefined;
    const { reason } = this.resolveName(base) as GoType & { kind: "unknown" };
    return {
      ...own,
      type: unknownType(`${reason}, so the fields that it adds here are missing`),
      options: ["omitempty"],
    };
  }

  private optionsFor(type: TypeSyntax, tag: Tag): string[] {
    const isUsed = { omitempty: tag.omitEmpty, omitzero: tag.omitZero, string: tag.isQuoted && this.canBeQuoted(type) };
    return Object.entries(isUsed).flatMap(([option, is]) => (is ? [option] : []));
  }

  /** Go looks through one pointer, but not through one that has a name. */
  private canBeQuoted(given: TypeSyntax): boolean {
    const { scope } = this;
    const type = scope.withoutAliases(given);
    const element = type.kind === "pointer" ? type.element : type;
    const name = scope.builtInFor(scope.underlying(element));
    return name !== undefined && !NOT_QUOTABLE.includes(name) && !scope.marshallerOf(element);
  }
}
