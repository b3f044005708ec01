import { NodeCache } from "../nodes/node-cache.js";
import type { Node } from "../nodes/node.js";
import { NOTHING, type Selection } from "../scan/selection.js";
import { asString, type Text } from "../scan/utf8.js";
import { mayNeedSource } from "../select/needs-source.js";
import { selectionOf } from "../select/selector.js";
import { cached } from "../support/cache.js";
import { buildFrom } from "./input-builder.js";
import { provesNestingLimit } from "./nesting.js";
import type { Span } from "./span.js";

/** A document counts as mostly wanted when the scanner keeps more than this share of it, indentation aside. */
const MOSTLY_WANTED = 0.5;
/** How many documents go to `JSON.parse` before one is scanned again, to see if that still holds. */
const PARSES_PER_SCAN = 127;
/** A document this many times the size of the scanned one may be of another kind. */
const SIZE_TOLERANCE = 4;

/**
 * Turns text into the input of one decoder. It scans, unless the decoder's last documents were mostly
 * wanted: then `JSON.parse` is faster. The two routes differ in speed only.
 */
export class TextReader {
  readonly selection: Selection;
  private parsesLeft = 0;
  private longestToParse = 0;
  private scans = 0;
  private needsSource = true;

  constructor(private readonly node: Node) {
    this.selection = selectionOf(node);
  }

  /** `within` is the span that the text comes from, if any. */
  read(text: Text, within?: Span): unknown {
    // Only a scan tells a recursive decoder which containers it has seen in the scan before.
    const mustScan = within !== undefined && this.node.reach > 0;
    if (this.parsesLeft > 0 && !mustScan && text.length <= this.longestToParse) {
      this.parsesLeft--;
      const value = parse(text);
      if (value !== undefined) return value;
    }
    const { result, kept, scanner } = buildFrom(text, this.selection, within);
    const mostlyWanted = kept > (text.length - scanner.indentation) * MOSTLY_WANTED;
    this.parsesLeft = mostlyWanted && this.canParse() ? PARSES_PER_SCAN : 0;
    this.longestToParse = text.length * SIZE_TOLERANCE;
    return result;
  }

  private canParse(): boolean {
    // The answer can change as lazy decoders are expanded, but is too costly to ask for each time.
    if (this.needsSource && this.scans++ % PARSES_PER_SCAN === 0) this.needsSource = mayNeedSource(this.node);
    return !this.needsSource;
  }
}

/** `undefined` for text that is not JSON, since only the scanner can say why. */
function parse(text: Text): unknown {
  let string: string;
  let value: unknown;
  try {
    string = asString(text);
    value = JSON.parse(string);
  } catch {
    return undefined;
  }
  if (!provesNestingLimit(string, value)) buildFrom(text, NOTHING);
  return value;
}

const readers = new NodeCache<TextReader>();

export function readerOf(node: Node): TextReader {
  return cached(readers, node, () => new TextReader(node));
}
