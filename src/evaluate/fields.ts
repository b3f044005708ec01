import { WRONG_CONTAINER, stepInto, unwrap } from "../input/access.js";
import type { Step } from "../support/values.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Run } from "./run.js";

export function fieldEvaluator(steps: readonly Step[], { forms }: Plan, inner: Evaluate): Evaluate {
  return (input, run) => {
    let value = input;
    for (let index = 0; index < steps.length; index++) {
      if (forms) value = forms.adapt(value, run);
      const next = stepInto(value, steps[index]);
      if (next === WRONG_CONTAINER) {
        failStep(steps[index], value, run);
        return index > 0 ? run.failBelow(input, steps.slice(0, index)) : undefined;
      }
      value = next;
    }
    const result = inner(value, run);
    return run.failed() ? run.failBelow(input, steps) : result;
  };
}

/** Fails for an input that `step` cannot read. */
export function failStep(step: Step, input: unknown, run: Run): undefined {
  return run.mismatch(typeof step === "string" ? "object" : "array", unwrap(input));
}
