import type { Text } from "../scan/utf8.js";

/** A value in scanned input whose source text a decoder needs. It never reaches a result. */
export class Span {
  constructor(
    public text: Text,
    /** What the other decoders at this place selected of the value. */
    readonly value: unknown,
    /** Stands for the document. With `offset`, it tells the same value in another scan of the same text. */
    public document: object,
    readonly offset: number,
    /** Whether `value` may lack what a `lazy` here reads. */
    readonly incomplete: boolean,
  ) {}
}

/** The value that the input stands for. */
export function unwrap(input: unknown): unknown {
  return input instanceof Span ? input.value : input;
}
