/** What a draft needs to know of Go source. */

/** A place in the source, as `file:line`. */
export type FileAndLine = string;

export type TypeSyntax =
  // `from` is the import path of the name's package. `text` is the name as it was written.
  | {
      readonly kind: "name";
      readonly name: string;
      readonly from: string | undefined;
      readonly text: string;
      readonly isGeneric: boolean;
    }
  | { readonly kind: "pointer" | "slice" | "map"; readonly element: TypeSyntax }
  | { readonly kind: "array"; readonly length: number; readonly element: TypeSyntax }
  | { readonly kind: "struct"; readonly fields: readonly FieldSyntax[] }
  | { readonly kind: "any" }
  | { readonly kind: "unknown"; readonly reason: string };

export interface FieldSyntax {
  /** An embedded field has the name of its type. */
  readonly name: string;
  readonly isEmbedded: boolean;
  readonly type: TypeSyntax;
  /** The text of its `json` tag. */
  readonly tag: string;
  readonly doc: readonly string[];
  readonly position: FileAndLine;
}

export interface TypeDeclaration {
  readonly name: string;
  readonly isAlias: boolean;
  readonly isGeneric: boolean;
  readonly type: TypeSyntax;
  readonly doc: readonly string[];
  readonly position: FileAndLine;
}

export interface GoFile {
  readonly declarations: TypeDeclaration[];
  readonly methods: { readonly receiver: string; readonly name: string }[];
}
