/**
 * A view is one open value as one decoder sees it. It does its work only when it is asked, and remembers how far it has
 * come. So no callback runs during a scan, and each finished child is decoded once.
 */
import { runnerOf } from "../decode/runner.js";
import { makeNode, nest, unnest } from "../nodes/make.js";
import type { Node, TaggedNode } from "../nodes/node.js";
import { Byte } from "../scan/grammar.js";
import { isHighSurrogate } from "../scan/window.js";
import { cached } from "../support/cache.js";
import { MAX_DEPTH } from "../support/limits.js";
import type { OpenValue } from "./arrivals.js";
import type { ArrivingText } from "./arriving-text.js";
import { collectorFor, NOT_SHOWN, StepCollector, type Collector } from "./collectors.js";
import { coreUnder } from "./see-through.js";

export interface View {
  /** What the value shows now, or `NOT_SHOWN`. It is the same object as last time if nothing has changed. */
  show(): unknown;
}

/** The view of a whole text. */
export function documentView(node: Node, text: ArrivingText): View {
  return new ContainerView(text.document, new StepCollector({ step: 0, inner: node }), text, 0);
}

const WAITS: View = { show: () => NOT_SHOWN };

/** `depth` counts the views around it. A `tagged` that is its own case would add more of them without end. */
function viewOf(decoder: Node, value: OpenValue, text: ArrivingText, depth: number): View {
  const node = depth < MAX_DEPTH / 2 ? coreUnder(decoder) : undefined;
  if (!node) return WAITS;
  if (value.opener === Byte.Quote)
    return node.kind === "string" || node.kind === "value" ? new StringView(value, text) : WAITS;
  if (node.kind === "tagged" || node.kind === "taggedOr") return new TaggedView(node, value, text, depth + 1);
  const collector = collectorFor(node, value.opener);
  return collector ? new ContainerView(value, collector, text, depth + 1) : WAITS;
}

class ContainerView implements View {
  /** How many of the finished children the collector has got. */
  private taken = 0;
  /** The view of the child after those, if it was open when this view last looked. */
  private childView: View | undefined = undefined;
  private childShown: unknown = NOT_SHOWN;
  private shown: unknown = NOT_SHOWN;
  private isStale = true;

  constructor(
    private readonly value: OpenValue,
    private readonly collector: Collector,
    private readonly text: ArrivingText,
    private readonly depth: number,
  ) {}

  show(): unknown {
    const { value, collector } = this;
    while (this.taken < value.finishedCount) this.takeFinished();
    const step = value.stepAt(this.taken);
    if (value.child && !this.childView) {
      const decoder = collector.decoderAt(step);
      this.childView = decoder ? viewOf(decoder, value.child, this.text, this.depth) : WAITS;
    }
    const childShown = this.childView ? this.childView.show() : NOT_SHOWN;
    if (this.isStale || !Object.is(childShown, this.childShown)) this.shown = collector.snapshot(step, childShown);
    this.childShown = childShown;
    this.isStale = false;
    return this.shown;
  }

  private takeFinished(): void {
    const { value, collector, taken } = this;
    const step = value.stepAt(taken);
    const decoder = collector.decoderAt(step);
    if (decoder) collector.add(step, this.resultOf(decoder, value.extents[2 * taken], value.extents[2 * taken + 1]));
    this.isStale ||= decoder !== undefined;
    this.childView = undefined;
    this.taken++;
  }

  /** A container that fails stays as it was before its closing bracket, whether or not anyone has looked at it then. */
  private resultOf(decoder: Node, start: number, end: number): unknown {
    const { text } = this;
    const verdict = runnerOf(decoder).onText(text.slice(start, end));
    if (verdict.ok) return verdict.value;
    if (this.childView) return this.childView instanceof StringView ? NOT_SHOWN : this.childView.show();
    const container = text.reopen(start, end);
    return container ? viewOf(decoder, container, text, this.depth).show() : NOT_SHOWN;
  }
}

class StringView implements View {
  private shown = "";
  /** The first half of a surrogate pair, which waits for the second. */
  private held = "";
  private readTo: number;

  constructor(
    value: OpenValue,
    private readonly text: ArrivingText,
  ) {
    this.readTo = value.start + 1;
  }

  show(): string {
    const { checkedEnd } = this.text;
    if (checkedEnd <= this.readTo) return this.shown;
    const source = this.text.stringAt(this.readTo, checkedEnd);
    const piece = this.held + (source.includes("\\") ? (JSON.parse(`"${source}"`) as string) : source);
    this.held = isHighSurrogate(piece.charCodeAt(piece.length - 1)) ? piece.slice(-1) : "";
    this.readTo = checkedEnd;
    return (this.shown += this.held === "" ? piece : piece.slice(0, -1));
  }
}

const tagReaders = /* @__PURE__ */ new WeakMap<TaggedNode, Node>();

/** Reads the tag of any case. It is a union, and so waits until the tag is finished. */
function tagReaderFor({ tag }: TaggedNode): Node {
  const parts = (["string", "float64", "bool"] as const).map((kind) => makeNode({ kind }));
  return nest(unnest(tag).steps, makeNode({ kind: "oneOf", parts }));
}

class TaggedView implements View {
  private readonly tagView: View;
  private tag: unknown = NOT_SHOWN;
  private caseView = WAITS;

  constructor(
    private readonly node: TaggedNode,
    private readonly value: OpenValue,
    private readonly text: ArrivingText,
    private readonly depth: number,
  ) {
    this.tagView = viewOf(cached(tagReaders, node, tagReaderFor), value, text, depth);
  }

  show(): unknown {
    const { node } = this;
    const tag = this.tagView.show();
    if (tag !== this.tag) {
      const index = node.keys.indexOf(String(tag));
      const picked =
        tag === NOT_SHOWN ? undefined : index >= 0 ? node.parts[index] : "rest" in node ? node.rest : undefined;
      this.caseView = picked ? viewOf(picked, this.value, this.text, this.depth) : WAITS;
      this.tag = tag;
    }
    return this.caseView.show();
  }
}
