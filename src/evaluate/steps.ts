import { isInputObject, memberOf, Members, type InputObject } from "../input/members.js";
import { lengthOf } from "../input/partial-array.js";
import { unwrap } from "../input/span.js";
import { isArray, type Step } from "../support/values.js";
import type { Evaluate } from "./run.js";

/** Whether `step` can read `container`: a key an object, an index an array. */
export function fits(step: Step, container: unknown): boolean {
  return typeof step === "string" ? isInputObject(container) : isArray(container);
}

/** What stands at a step of a container that it fits. */
export function read(step: Step, container: unknown): unknown {
  return typeof step === "string" ? memberOf(container as InputObject, step) : (container as unknown[]).at(step);
}

export function fieldEvaluator(steps: readonly Step[], inner: Evaluate): Evaluate {
  return (input, run) => {
    let value = input;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      // Text gives these nearly always, and they need none of the other tests.
      if (value instanceof Members && typeof step === "string") {
        value = value.get(step);
        continue;
      }
      const container = unwrap(value);
      if (!fits(step, container)) {
        run.mismatch(typeof step === "string" ? "object" : "array", container);
        return index > 0 ? run.failBelow(input, steps.slice(0, index)) : undefined;
      }
      value = read(step, container);
    }
    const result = inner(value, run);
    return run.failed() ? run.failBelow(input, steps) : result;
  };
}

/** Follows steps for a report: negative indexes are resolved, and `container` is what the last step looked into. */
export function retrace(input: unknown, steps: readonly Step[]): { path: Step[]; container: unknown; value: unknown } {
  let container: unknown;
  const path = steps.map((step) => {
    container = unwrap(input);
    input = fits(step, container) ? read(step, container) : undefined;
    if (typeof step === "string" || step >= 0 || !isArray(container)) return step;
    const index = lengthOf(container) + step;
    return index >= 0 ? index : step;
  });
  return { path, container, value: input };
}
