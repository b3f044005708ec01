import type { Keep } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";

/**
 * One object for each container of a document, by the container's number. Each is made when `identityOf` first asks for
 * it.
 */
export type Identities = (object | undefined)[];

/**
 * Wraps a scanned value when a decoder needs its source text, as `raw()` does, or its identity. It never reaches a
 * result.
 */
export class Span {
  /** Under a descent: the whole parsed value, once this span or one around it has been parsed. */
  whole: unknown = undefined;

  constructor(
    /** The source text. It is empty if only the identity is needed. */
    public text: Text,
    /** The value, as far as the scanner has built it. */
    readonly value: unknown,
    readonly identities: Identities,
    /** The container's number: how many containers of the document start before it. */
    readonly ordinal: number,
    readonly keep: Keep,
  ) {}
}
