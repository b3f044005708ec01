import { DecodeError } from "../errors/decode-error.js";
import type { Issue } from "../errors/issue.js";
import { nodeOf } from "../nodes/handle.js";
import { makeNode, nest } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { runnerOf, type Verdict } from "../decode/runner.js";
import { Origin } from "../support/routes.js";
import type { Step } from "../support/values.js";
import type { CheckedOptions } from "./options.js";
import { RestReader } from "./rest.js";
import { ScannedReader } from "./scanned.js";

export type ContainerKind = "array" | "entries";

/** A stream whose records are the items of one array, or the entries of one object. */
export class ContainerReader extends ScannedReader {
  readonly rest: RestReader | undefined;
  /** A decoder that fails if the document has no container at the path. */
  private readonly presence: Node;
  private ended = false;

  constructor(
    kind: ContainerKind,
    private readonly steps: readonly Step[],
    record: Node,
    { maxBytes, optional, rest }: CheckedOptions,
  ) {
    const document = nest(steps, makeNode({ kind, inner: record }));
    super(record, maxBytes, { steps, document });
    this.presence = optional
      ? makeNode({ kind: "optional", inner: makeNode({ kind: "nullable", inner: document }) })
      : document;
    this.rest = rest && new RestReader(nodeOf(rest, "rest"), maxBytes);
  }

  override advance(last: boolean): void {
    super.advance(last);
    this.ended = last;
    if (!this.fault) this.rest?.advance(this.buffer, this.builder.contentStart, this.builder.contentEnd, last);
  }

  override next(): Verdict | undefined {
    const record = super.next();
    if (record || !this.ended) return record;
    // The records were handed out and not kept, so this only checks that their container was there.
    const verdict = runnerOf(this.presence).onInput(this.builder.result, Origin.Scanned);
    if (!verdict.ok) throw new DecodeError(verdict.issues().map((issue) => this.withAdvice(issue)));
    this.rest?.finish();
    return undefined;
  }

  /** Replaces a decoder's hint, which would name `.nullable()`, with one about the stream's options. */
  private withAdvice(issue: Issue): Issue {
    const { code, actual, path } = issue;
    if (code === "missing" || actual === "null") return { ...issue, hint: "to allow that, pass { optional: true }" };
    if (path.length < this.steps.length) return issue;
    if (actual === "object") return { ...issue, hint: "read an object with decodeEntries()" };
    return actual === "array" ? { ...issue, hint: "read an array with decodeItems()" } : issue;
  }
}
