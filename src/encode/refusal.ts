import type { Step } from "../support/values.js";
import { formatPath } from "../support/wording.js";

/** What to change. It never shows the value. A function is called only if the refusal is reported. */
export type Reason = string | (() => string);

/** The steps to `inner`, in the JSON and in the value. The two differ in a `combine`. */
interface Below {
  readonly inner: Refusal;
  readonly inJson: readonly Step[];
  readonly inValue: readonly Step[];
}

/** Why a value cannot be written. It is returned and not thrown, since a union may go on to try another alternative. */
export class Refusal {
  /** How many steps of the value lead to it. */
  readonly depth: number;

  constructor(
    private readonly reason: Reason,
    /** What a callback threw, if that is the reason. */
    private readonly cause?: unknown,
    private readonly below?: Below,
  ) {
    this.depth = below ? below.inner.depth + below.inValue.length : 0;
  }

  /** The same refusal, as seen from further up. */
  under(inJson: readonly Step[], inValue: readonly Step[]): Refusal {
    return new Refusal(this.reason, this.cause, { inner: this, inJson, inValue });
  }

  toError(): TypeError {
    const trail: Below[] = [];
    for (let { below } = this; below; below = below.inner.below) trail.push(below);
    const inJson = formatPath(trail.flatMap((below) => below.inJson));
    const inValue = formatPath(trail.flatMap((below) => below.inValue));
    const where = inValue === "" || inValue === inJson ? `$${inJson}` : `$${inJson} (value${inValue})`;
    const reason = typeof this.reason === "string" ? this.reason : this.reason();
    return new TypeError(`Cannot encode ${where}: ${reason}`, this.cause === undefined ? {} : { cause: this.cause });
  }
}
