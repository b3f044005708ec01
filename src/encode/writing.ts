import { Run } from "../evaluate/run.js";
import type { Span } from "../input/span.js";
import type { Node } from "../nodes/node.js";
import type { Flawed } from "./flaws.js";
import { KEY_ORDER, mayJumpTheOrder, Verbatim, type Json, type JsonMembers, type Omitted } from "./json.js";

/** A writer's result. It is `Flawed` if the value was refused, or if a part of it was dropped or altered. */
export type Written = Json | Omitted | Flawed;

/**
 * A writer: the inverse of an evaluator. It gives JSON that its decoder reads back as `value`, and never changes what
 * another writer gave. It calls the writers under it directly, so that the depth limit bounds the stack.
 */
export type Write = (value: unknown, writing: Writing) => Written;

/** Gives the writer of a node. */
export type PlanWriter = (node: Node) => Write;

/** The state of one call of `encode`. What happened to a member is in that member's result, and never here. */
export class Writing {
  /** For running evaluators and checks, and for counting depth. */
  readonly run = new Run();
  /** Whether `JSON.stringify` can write all that was made so far. It only picks the printer. */
  isPlain = true;
  /** Above 0 while an alternative is tried, which may get a value that is meant for another. */
  trying = 0;
  /** Above 0 under a `.map` or `.tryMap`. */
  mapping = 0;
  /** Set under an `.into`: the value that stands for the JSON which the later decoder has written. */
  passed: { value: unknown; json: Json } | undefined = undefined;
  /** For each target of a `lazy`, the objects that it is writing (`undefined`), or has written for an alternative. */
  recursions: Map<Node, Map<unknown, Written | undefined>> | undefined = undefined;
  /** The containers that have been read back, as an evaluator's input. */
  inputs: WeakMap<object, Span> | undefined = undefined;

  constructor() {
    // Each level of a recursive union reads its JSON back. The levels above then reuse those outcomes.
    this.run.startMemoizing();
  }

  /** Whether a writer further up needs every flaw. If none does, a dropped key goes unlisted, and a refusal is final. */
  get listsFlaws(): boolean {
    return this.trying > 0 || this.mapping > 0;
  }

  verbatim(text: string): Verbatim {
    this.isPlain = false;
    return new Verbatim(text);
  }

  /** Makes sure that `members` are written in the order of `keys`. */
  keepOrder(members: JsonMembers, keys: readonly string[]): void {
    if (!keys.some(mayJumpTheOrder) || Object.keys(members).every((key, index) => key === keys[index])) return;
    members[KEY_ORDER] = keys;
    this.isPlain = false;
  }
}
