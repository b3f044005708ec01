import type { Step } from "../support/values.js";
import { formatPath } from "../support/wording.js";

/** How sure it is that the decoder could not have given the value. A union needs to know. */
export const enum Misfit {
  /** The decoder may have given it, but cannot write it. */
  Unknown,
  /** It has the wrong type, or fails a check. */
  Certain,
  /** It is not the right literal, which usually means that it belongs to another alternative. */
  OtherKind,
}

/** Steps as a linked list, so that adding one in front takes constant time. */
interface Trail {
  readonly steps: readonly Step[];
  readonly rest: Trail | undefined;
}

/** Why a value cannot be written. It is returned and not thrown, since a union may go on to try another alternative. */
export class Refusal {
  /** How many steps of the value lead to it. */
  depth = 0;
  private jsonPath: Trail | undefined = undefined;
  private valuePath: Trail | undefined = undefined;

  constructor(
    /** It never shows the value. A function is called only if the refusal is reported. */
    private readonly reason: string | (() => string),
    readonly misfit = Misfit.Unknown,
    /** What a callback threw, if that is the reason. */
    private readonly cause?: unknown,
  ) {}

  /** The same refusal, as seen from `steps` further up in the JSON. */
  inJson(steps: readonly Step[]): Refusal {
    const outer = this.copy(this.misfit);
    outer.jsonPath = { steps, rest: this.jsonPath };
    return outer;
  }

  /** The same, from further up in the value. In a `combine`, its keys are not those of the JSON. */
  inValue(steps: readonly Step[]): Refusal {
    const outer = this.copy(this.misfit);
    outer.valuePath = { steps, rest: this.valuePath };
    outer.depth += steps.length;
    return outer;
  }

  /** For a key or an index that the value and the JSON share. */
  at(step: Step): Refusal {
    return this.inJson([step]).inValue([step]);
  }

  copy(misfit: Misfit): Refusal {
    return Object.assign(new Refusal(this.reason), this, { misfit });
  }

  toError(): TypeError {
    const [inJson, inValue] = [this.jsonPath, this.valuePath].map((trail) => formatPath(stepsOf(trail)));
    const where = inValue === "" || inValue === inJson ? `$${inJson}` : `$${inJson} (value${inValue})`;
    const reason = typeof this.reason === "string" ? this.reason : this.reason();
    return new TypeError(`Cannot encode ${where}: ${reason}`, this.cause === undefined ? {} : { cause: this.cause });
  }
}

function stepsOf(trail: Trail | undefined): Step[] {
  const lists: (readonly Step[])[] = [];
  for (; trail; trail = trail.rest) lists.push(trail.steps);
  return lists.flat();
}
