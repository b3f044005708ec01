import { Span, type Identities } from "../input/span.js";
import { Keep } from "../scan/selection.js";

/** Where a value stands in the text. Offsets count bytes, or the UTF-16 units of a string. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A scanned value that knows where it stands. To queries and decoders it is a span like any other. */
export class Place extends Span implements Extent {
  /** Whether the edit takes this value, or one around it. It is `undefined` until that is asked. */
  isTaken: boolean | undefined = undefined;

  constructor(
    /** What the scanner has built, which may be a span already. */
    built: unknown,
    identities: Identities,
    ordinal: number,
    readonly start: number,
    readonly end: number,
  ) {
    const span = built instanceof Span ? built : undefined;
    super(span?.text ?? "", span ? span.value : built, identities, ordinal, span?.keep ?? Keep.Nothing);
  }
}
