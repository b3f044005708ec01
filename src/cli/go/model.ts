/** Go's types as a draft prints them: each name is looked up, and what Go leaves out is gone. */
import type { Embedding, NamedField } from "../../go/embedding.js";
import type { FileAndLine } from "./syntax.js";

export type GoType =
  // `name` is an export of dcode-ts/go.
  | { readonly kind: "builtIn"; readonly name: string }
  | { readonly kind: "named"; readonly target: NamedType }
  | { readonly kind: "pointer" | "slice" | "map"; readonly element: GoType }
  | { readonly kind: "array"; readonly length: number; readonly element: GoType }
  | { readonly kind: "struct"; readonly layout: StructLayout }
  | { readonly kind: "unknown"; readonly reason: string };

export type StructLayout = (OwnField | EmbeddedField)[];

interface Declared {
  readonly goName: string;
  /** Its key in the program. */
  key: string;
  readonly doc: readonly string[];
  readonly position: FileAndLine;
}

export interface OwnField extends NamedField, Declared {
  readonly type: GoType;
  /** The options of its tag that have an effect. */
  readonly options: readonly string[];
  /** Whether Go asks a method of its type for `omitzero`. */
  readonly asksIsZero?: boolean;
}

export interface EmbeddedField extends Embedding<OwnField>, Declared {
  readonly target: NamedType;
}

export interface NamedType {
  readonly name: string;
  readonly doc: readonly string[];
  readonly position: FileAndLine;
  type: GoType;
}

export interface Reference {
  readonly target: NamedType;
  /** Whether a pointer, a slice or a map lies on the way, which can take a function in the place of the type. */
  readonly canWait: boolean;
}

/** The named types that a type mentions. */
export function referencesIn(type: GoType, canWait = false): Reference[] {
  if (type.kind === "named") return [{ target: type.target, canWait }];
  if ("element" in type) return referencesIn(type.element, canWait || type.kind !== "array");
  if (type.kind !== "struct") return [];
  return type.layout.flatMap((field) =>
    "embeds" in field ? [{ target: field.target, canWait }] : referencesIn(field.type, canWait),
  );
}
