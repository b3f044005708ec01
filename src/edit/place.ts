import type { Location } from "../evaluate/queries/location.js";
import { Span, type Identities } from "../input/span.js";
import { Keep } from "../scan/selection.js";

/** Where a value stands in the text. Offsets count bytes, or the UTF-16 units of a string. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Where a value stands, and what the scan has seen of its end. */
export interface Outline extends Extent {
  /** Of a container's members or items, the last that the scan has built. Those after it were skipped. */
  readonly lastBuilt: Outline | undefined;
}

/** A scanned value that knows where it stands. To queries and decoders it is a span like any other. */
export class Place extends Span implements Outline {
  /** Whether the edit takes this value, or one around it. It is `undefined` until that is asked. */
  isTaken: boolean | undefined = undefined;

  constructor(
    value: unknown,
    /** The span that the scanner has made of the value, if any. */
    span: Span | undefined,
    identities: Identities,
    ordinal: number,
    readonly start: number,
    readonly end: number,
    readonly lastBuilt: Outline | undefined,
  ) {
    super(span?.text ?? "", value, identities, ordinal, span?.keep ?? Keep.Nothing);
  }
}

/** A location in a text that is being edited. It has no input if a step has found nothing. */
export type Match = Location & { readonly input: Place | undefined; readonly parent?: Match };
