/** The declarations of all the given files, and what Go's rules make of each name. */
import { cached } from "../../support/cache.js";
import { InputError } from "../input-error.js";
import type { GoFile, TypeDeclaration, TypeSyntax } from "./syntax.js";

export type TypeName = TypeSyntax & { kind: "name" };

const MARSHALLERS = ["MarshalJSON", "UnmarshalJSON", "MarshalText", "UnmarshalText"];
const NUMBERS = "int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 float32 float64".split(" ");

/** The export of dcode-ts/go for each type that Go itself has. */
const BUILT_IN = new Map([
  ...[...NUMBERS, "string", "bool", "any"].map((name) => [name, name] as const),
  ...Object.entries({
    byte: "uint8",
    rune: "int32",
    uintptr: "uint64",
    "time.Time": "time",
    "time.Duration": "duration",
  }),
  ...Object.entries({ "encoding/json.Number": "number", "encoding/json.RawMessage": "rawMessage" }),
]);

/** So many names may stand for each other in a row, and so many structs embed each other. */
export const LONGEST_CHAIN = 100;

export class Scope {
  readonly declarations = new Map<string, TypeDeclaration>();
  private readonly ownMarshallers = new Map<TypeDeclaration, string>();
  private readonly withIsZero = new Set<TypeDeclaration | undefined>();
  private readonly inherited = new Map<TypeSyntax, string | undefined>();

  constructor(files: readonly GoFile[]) {
    for (const declaration of files.flatMap(({ declarations }) => declarations)) {
      const { name, position } = declaration;
      const first = cached(this.declarations, name, () => declaration);
      if (first !== declaration) {
        throw new InputError(
          `${position}: ${name} is also declared at ${first.position}; draft the files of one package and one platform`,
        );
      }
    }
    for (const { receiver, name } of files.flatMap(({ methods }) => methods)) {
      const declared = this.declarations.get(receiver);
      const owner = declared?.isAlias ? this.declarationOf(this.withoutAliases(declared.type)) : declared;
      if (owner && name === "IsZero") this.withIsZero.add(owner);
      if (owner && MARSHALLERS.includes(name)) cached(this.ownMarshallers, owner, () => name);
    }
  }

  declarationOf(type: TypeSyntax): TypeDeclaration | undefined {
    return type.kind === "name" && type.from === undefined ? this.declarations.get(type.name) : undefined;
  }

  builtInFor(type: TypeSyntax): string | undefined {
    if (type.kind !== "name" || this.declarationOf(type)) return undefined;
    return BUILT_IN.get(type.from === undefined ? type.name : `${type.from}.${type.name}`);
  }

  withoutAliases(type: TypeSyntax): TypeSyntax {
    return this.follow(type, ({ isAlias }) => isAlias);
  }

  /** What a type is made of. It is a name only if that is built in, or not known. */
  underlying(type: TypeSyntax): TypeSyntax {
    return this.follow(type, () => true);
  }

  /** Whether a type, or the one that it points to, tells `omitzero` itself when it is zero. */
  hasIsZero(type: TypeSyntax): boolean {
    return this.withIsZero.has(this.declarationOf(this.withoutAliases(type.kind === "pointer" ? type.element : type)));
  }

  /** The method by which a type reads or writes its own JSON, if it has one. */
  marshallerOf(given: TypeSyntax, depth = 0): string | undefined {
    const type = this.withoutAliases(given);
    if (["time", "rawMessage"].includes(this.builtInFor(type) ?? "")) return "MarshalJSON";
    const declaration = this.declarationOf(type);
    return (
      (declaration && this.ownMarshallers.get(declaration)) ?? this.inheritedMarshaller(this.underlying(type), depth)
    );
  }

  /** A struct has the methods of the types that it embeds. */
  private inheritedMarshaller(type: TypeSyntax, depth: number): string | undefined {
    if (type.kind !== "struct" || this.inherited.has(type)) return this.inherited.get(type);
    // A struct may embed a pointer to itself.
    this.inherited.set(type, undefined);
    for (const field of type.fields.filter(({ isEmbedded }) => isEmbedded)) {
      if (depth === LONGEST_CHAIN)
        throw new InputError(`${field.position}: over ${LONGEST_CHAIN} structs embed each other`);
      const method = this.marshallerOf(field.type.kind === "pointer" ? field.type.element : field.type, depth + 1);
      if (method) return this.inherited.set(type, method).get(type);
    }
    return undefined;
  }

  private follow(type: TypeSyntax, passes: (declaration: TypeDeclaration) => boolean): TypeSyntax {
    for (let count = 0; ; count++) {
      const declaration = this.declarationOf(type);
      if (!declaration || declaration.isGeneric || !passes(declaration)) return type;
      if (count === LONGEST_CHAIN)
        throw new InputError(
          `${declaration.position}: the type ${declaration.name} only names other types, in a circle or ${LONGEST_CHAIN} in a row`,
        );
      type = declaration.type;
    }
  }
}
