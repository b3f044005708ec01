import { Span, type Identities } from "../input/span.js";
import { Keep } from "../scan/selection.js";

/** Where a value stands in the text. Offsets count bytes, or the UTF-16 units of a string. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Where a value stands, and what the scan has seen of its end. It holds no values. */
export interface Outline extends Extent {
  /** Of a container's members or items, the last that the scan has built. Those after it were skipped. */
  readonly lastBuilt: Outline | undefined;
}

/** A scanned value that knows where it stands. To queries and decoders it is a span like any other. */
export class Place extends Span implements Outline {
  readonly start: number;
  readonly end: number;
  readonly lastBuilt: Outline | undefined;
  /** Whether the edit takes this value, or one around it. It is `undefined` until that is asked. */
  isTaken: boolean | undefined = undefined;

  constructor(
    /** What the scanner has built, which may be a span already. */
    built: unknown,
    identities: Identities,
    ordinal: number,
    outline: Outline,
  ) {
    const span = built instanceof Span ? built : undefined;
    super(span?.text ?? "", span ? span.value : built, identities, ordinal, span?.keep ?? Keep.Nothing);
    this.start = outline.start;
    this.end = outline.end;
    this.lastBuilt = outline.lastBuilt;
  }
}
