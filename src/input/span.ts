import type { Keep } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";

/** Stands for one document in all its scans. It has a token for a container, by its ordinal, once that is asked for. */
export type Identities = (object | undefined)[];

/** A value in scanned input, with what a decoder needs to know of its source. It never reaches a result. */
export class Span {
  /** Under a descent: the parsed value, once it or a container around it was parsed. */
  whole: unknown = undefined;

  constructor(
    /** Empty where only the identity is needed. */
    public text: Text,
    /** What the decoders at this place selected of the value. */
    readonly value: unknown,
    readonly identities: Identities,
    /** How many containers of the document start before it. */
    readonly ordinal: number,
    readonly keep: Keep,
  ) {}
}
