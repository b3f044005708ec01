import { DecodeError } from "../errors/decode-error.js";
import { Halt } from "../errors/halt.js";
import type { Position } from "../errors/issue.js";
import { makeNode, nest } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { selectionOf } from "../select/selector.js";
import { runnerOf, type Runner, type Verdict } from "../decode/runner.js";
import type { Step } from "../support/values.js";
import type { RecordReader } from "./records.js";
import { StreamBuilder } from "./stream-builder.js";
import { Tape } from "./tape.js";

/** Builds the items of the array at `steps`, and queues them instead of keeping them. */
class ItemBuilder extends StreamBuilder {
  queue: unknown[] = [];
  private passedArray = false;

  constructor(
    root: Node,
    private readonly steps: readonly Step[],
    tape: Tape,
    maxBytes: number,
  ) {
    super(selectionOf(root), tape, maxBytes);
  }

  override onKey(end: number): boolean {
    const wanted = super.onKey(end);
    if (wanted && this.passedArray) {
      // The later key would replace the array, whose items are already out.
      const path = this.steps.slice(0, this.depth);
      throw new Halt("invalid", "the key comes again after its array was read", { path });
    }
    return wanted;
  }

  override onStart(at: number): boolean {
    if (this.isInArray()) this.kept = 0;
    return super.onStart(at);
  }

  override onLeave(end: number): void {
    this.passedArray ||= this.isInArray();
    super.onLeave(end);
  }

  protected override add(value: unknown): void {
    if (!this.isInArray()) return super.add(value);
    this.check(this.kept);
    this.identities = undefined;
    this.queue.push(value);
  }

  protected override check(kept: number): void {
    // Only items count; on the way to them, nothing is kept.
    if (this.depth > this.steps.length) super.check(kept);
  }

  private isInArray(): boolean {
    return this.depth === this.steps.length + 1;
  }
}

/** A stream whose records are the items of one array. */
export class ItemReader implements RecordReader {
  readonly tape = new Tape();
  private readonly root: Node;
  private readonly item: Runner;
  private readonly builder: ItemBuilder;
  /** How many items were taken: from the queue, and in all. */
  private taken = 0;
  private index = 0;
  private ended = false;
  /** What the scan threw. The items before it come first. */
  private fault: { thrown: unknown } | undefined;

  constructor(
    private readonly steps: readonly Step[],
    item: Node,
    maxBytes: number,
  ) {
    this.root = nest(steps, makeNode({ kind: "array", inner: item }));
    this.item = runnerOf(item);
    this.builder = new ItemBuilder(this.root, steps, this.tape, maxBytes);
  }

  advance(last: boolean): void {
    const { builder, tape } = this;
    builder.queue = [];
    this.taken = 0;
    try {
      builder.advance(tape.end, last);
      tape.release(builder.neededFrom());
      this.ended = last;
    } catch (thrown) {
      this.fault = { thrown };
    }
  }

  next(): Verdict | undefined {
    const { queue, result } = this.builder;
    if (this.taken < queue.length) return this.decode(queue[this.taken++], this.index++);
    if (this.fault) throw this.fault.thrown;
    // The array is empty by now. This fails if there was none at the path.
    const verdict = this.ended ? runnerOf(this.root).onInput(result, true) : undefined;
    if (verdict?.ok === false) throw new DecodeError(verdict.issues());
    return undefined;
  }

  private decode(item: unknown, index: number): Verdict {
    const verdict = this.item.onInput(item, true);
    if (verdict.ok) return verdict;
    const issues = verdict.issues([...this.steps, index]);
    if (issues[0].code === "limit") throw new DecodeError(issues);
    return { ok: false, issues: () => issues };
  }

  position(): Position {
    return this.builder.scanner.endPosition();
  }
}
