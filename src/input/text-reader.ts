import type { Node } from "../nodes/node.js";
import { SKIP_ALL, type Selection } from "../scan/selection.js";
import { asString, type Text } from "../scan/utf8.js";
import { mayNeedSource } from "../select/needs-source.js";
import { selectionOf } from "../select/selection-builder.js";
import { cached } from "../support/cache.js";
import { buildFrom } from "./input-builder.js";
import { provesNestingLimit } from "./nesting.js";
import type { Span } from "./span.js";

/** A document is "mostly wanted" if the scanner builds more than this share of it, not counting indentation. */
const MOSTLY_WANTED = 0.5;
/** After this many documents have gone to `JSON.parse`, one is scanned, to see if they are still mostly wanted. */
const PARSES_PER_SCAN = 127;
/** A document this many times larger than the last scanned one is scanned too, since less of it may be wanted. */
const SIZE_TOLERANCE = 4;

/**
 * Turns text into the input of one decoder. It uses the scanner, or `JSON.parse` if the decoder has lately wanted most
 * of each document. The choice affects only speed.
 */
export class TextReader {
  readonly selection: Selection;
  /** Whether the last input came from `JSON.parse`. */
  hasParsed = false;
  private parsesLeft = 0;
  private longestToParse = 0;
  private scans = 0;
  private needsSource = true;

  constructor(private readonly node: Node) {
    this.selection = selectionOf(node);
  }

  /** `within` is set if this is a second scan, of the text of that span. */
  read(text: Text, within?: Span): unknown {
    // A recursive decoder memoizes by the identity of containers, and only the scanner keeps that from scan to scan.
    const mustScan = within !== undefined && this.node.recursionHeight > 0;
    if (this.parsesLeft > 0 && !mustScan && text.length <= this.longestToParse) {
      this.parsesLeft--;
      const value = parse(text);
      this.hasParsed = true;
      if (value !== undefined) return value;
    }
    const { result, builtSize, scanner } = buildFrom(text, this.selection, within);
    this.hasParsed = false;
    const mostlyWanted = builtSize > (text.length - scanner.indentation) * MOSTLY_WANTED;
    this.parsesLeft = mostlyWanted && this.canParse() ? PARSES_PER_SCAN : 0;
    this.longestToParse = text.length * SIZE_TOLERANCE;
    return result;
  }

  private canParse(): boolean {
    // The answer can change once a `lazy` has been followed. It is costly, so it is asked for only now and then.
    if (this.needsSource && this.scans++ % PARSES_PER_SCAN === 0) this.needsSource = mayNeedSource(this.node);
    return !this.needsSource;
  }
}

/**
 * `JSON.parse`, with the nesting limit. For text that is not JSON it gives `undefined`, and the scanner then says why.
 */
function parse(text: Text): unknown {
  let string: string;
  let value: unknown;
  try {
    string = asString(text);
    value = JSON.parse(string);
  } catch {
    return undefined;
  }
  if (!provesNestingLimit(string, value)) buildFrom(text, SKIP_ALL);
  return value;
}

const readers = new WeakMap<Node, TextReader>();

export function readerOf(node: Node): TextReader {
  return cached(readers, node, () => new TextReader(node));
}
