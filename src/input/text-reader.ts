import type { Node } from "../nodes/node.js";
import { SKIP_ALL, type Selection } from "../scan/selection.js";
import { asString, type Text } from "../scan/utf8.js";
import { CAPACITY } from "../scan/window.js";
import { mayNeedSource } from "../select/needs-source.js";
import { selectionOf } from "../select/selection-builder.js";
import { cached } from "../support/cache.js";
import { laneFor, Origin, type Lane } from "../support/routes.js";
import { readerGeneration, type GeneratedReader } from "./generated-reader.js";
import { buildFrom } from "./input-builder.js";
import { provesNestingLimit } from "./nesting.js";
import type { Span } from "./span.js";
import { wantedShareOf } from "./wanted-share.js";

/** An evaluator's input, and where it came from. */
export interface Reading {
  readonly input: unknown;
  readonly origin: Origin;
}

/** Turns text into the input of one decoder, by the route that `support/routes.ts` chooses. */
export class TextReader {
  readonly selection: Selection;
  generated: GeneratedReader | undefined = undefined;
  private stringLanes: (Lane | undefined)[] = [];
  private byteLanes: (Lane | undefined)[] = [];
  private needsSource = true;

  constructor(private readonly node: Node) {
    this.selection = selectionOf(node);
    if (node.kind === "compiled") this.generate();
  }

  /** Gives the decoder a generated reader, if it can have one. Its routes are then chosen anew. */
  generate(): void {
    this.generated ??= readerGeneration.generate?.(this.selection);
    this.stringLanes = [];
    this.byteLanes = [];
  }

  /** `within` is set if this is a second scan, of the text of that span. */
  read(text: Text, within?: Span): Reading {
    // A recursive decoder memoizes by the identity of containers, and only the scanner keeps that from scan to scan.
    if (within !== undefined && this.node.recursionHeight > 0) return this.scan(text, within);
    const lane = laneFor(typeof text === "string" ? this.stringLanes : this.byteLanes, text.length);
    if (lane.takesSample()) return this.scan(text, within, lane);
    const origin = lane.route;
    let input: unknown;
    if (origin === Origin.Generated && within === undefined) input = this.readByCode(text, lane);
    else if (origin === Origin.Parsed) input = parse(text);
    return input === undefined ? this.scan(text, within) : { input, origin };
  }

  private readByCode(text: Text, lane: Lane): unknown {
    const input = this.generated?.readText(text);
    if (input === undefined || this.generated?.wasSlow) lane.noteFailure();
    return input;
  }

  private scan(text: Text, within: Span | undefined, sampledFor?: Lane): Reading {
    const { result: input, scanner } = buildFrom(text, this.selection, within);
    if (sampledFor) {
      // The answer can turn to no, once every `lazy` has been followed.
      this.needsSource &&= mayNeedSource(this.node);
      sampledFor.learn({
        skippedByKernel: scanner.skippedByKernel / text.length,
        hasReader: this.generated !== undefined && text.length < CAPACITY,
        isString: typeof text === "string",
        wanted: this.needsSource ? undefined : wantedShareOf(input, text.length - scanner.indentation),
      });
    }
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
