import type { Node } from "../nodes/node.js";
import { SKIP_ALL, type Selection } from "../scan/selection.js";
import { asString, type Text } from "../scan/utf8.js";
import { mayNeedSource } from "../select/needs-source.js";
import { selectionOf } from "../select/selection-builder.js";
import { cached } from "../support/cache.js";
import { laneFor, Origin, type Lane } from "../support/routes.js";
import { buildFrom } from "./input-builder.js";
import { provesNestingLimit } from "./nesting.js";
import type { Span } from "./span.js";
import { wantedLengthOf } from "./wanted-length.js";

/** An evaluator's input, and where it came from. */
export interface Reading {
  readonly input: unknown;
  readonly origin: Origin;
}

/** Turns text into the input of one decoder, by the route that `support/routes.ts` chooses. */
export class TextReader {
  readonly selection: Selection;
  private readonly lanes: (Lane | undefined)[] = [];
  private needsSource = true;

  constructor(private readonly node: Node) {
    this.selection = selectionOf(node);
  }

  /** `within` is set if this is a second scan, of the text of that span. */
  read(text: Text, within?: Span): Reading {
    // A recursive decoder memoizes by the identity of containers, and only the scanner keeps that from scan to scan.
    if (within !== undefined && this.node.recursionHeight > 0) return this.scan(text, within);
    const lane = laneFor(this.lanes, text.length);
    if (lane.takesSample()) return this.scan(text, within, lane);
    const input = lane.route === Origin.Parsed ? parse(text) : undefined;
    return input === undefined ? this.scan(text, within) : { input, origin: lane.route };
  }

  private scan(text: Text, within: Span | undefined, sampledFor?: Lane): Reading {
    const { result: input, scanner } = buildFrom(text, this.selection, within);
    sampledFor?.learn({
      wanted: wantedLengthOf(input) / (text.length - scanner.indentation),
      // The answer can turn to no, once every `lazy` has been followed.
      needsSource: (this.needsSource &&= mayNeedSource(this.node)),
    });
    return { input, origin: Origin.Scanned };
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
