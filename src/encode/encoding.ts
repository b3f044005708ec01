import { Run } from "../evaluate/run.js";
import type { Kind, Node, NodeOf } from "../nodes/node.js";
import type { Json } from "./json.js";
import type { Refusal } from "./refusal.js";

export type Encoded = Json | Refusal;

/**
 * Writes one value for one node. Like an evaluator, it calls the encoders under it directly, through
 * `encoding.encoderOf(child)(child, …)`, so that the depth limit bounds the stack.
 */
export type Encoder<K extends Kind = Kind> = (node: NodeOf<K>, value: unknown, encoding: Encoding) => Encoded;

export interface KnownWriting {
  encoded: Encoded;
  isLossy: boolean;
}

/** The state of one call of `encode`. */
export class Encoding {
  /** For running evaluators and checks, and for counting depth. */
  readonly run = new Run();
  /** Whether a part of the value was not written, such as a key that the shape lacks. */
  isLossy = false;
  /** Whether the text must be decoded again to be sure of it. Most decoders plainly read back what they write. */
  needsProof = false;
  /** Above 0 while an alternative is tried, which may get a value that is meant for another. */
  trying = 0;
  /** Above 0 inside a `combine`, whose parts are merged. */
  merging = 0;
  /** What each recursive decoder has made of each object, so that alternatives share the work. */
  readonly memo = new Map<Node, Map<unknown, KnownWriting>>();
  /** Set under an `.into`: the value that stands for the JSON which the later decoder has written. */
  passed: { value: unknown; json: Json } | undefined = undefined;

  constructor(
    readonly encoderOf: (node: Node) => Encoder,
    /** Whether each union decodes what it has written, to find an alternative that no earlier one misreads. */
    readonly isCareful: boolean,
  ) {}

  /** Whether what is written now can be printed at once, since nothing will be merged into it. That is twice as fast. */
  get isFinal(): boolean {
    return this.merging === 0 && this.trying === 0;
  }
}
