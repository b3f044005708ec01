import type { Check } from "../../nodes/node.js";
import { testFor } from "../checks/checks.js";
import type { Evaluate, Run } from "../run.js";

/**
 * A query string reads `+` as a space, which spoils an offset, base64, or a telephone number. `text` has just been
 * refused. If it `wouldPass` with `+` for its spaces, the issue says so.
 */
export function noteLostPlus(text: string, run: Run, wouldPass: (text: string) => boolean): undefined {
  if (!text.includes(" ")) return undefined;
  const failure = run.take();
  const canSaySo = failure.kind === "invalid" || failure.kind === "unlisted" || failure.kind === "wrong_type";
  return run.fail(canSaySo && wouldPass(text.split(" ").join("+")) ? { ...failure, hasLostPlus: true } : failure);
}

export function explainingLostPlus(check: Check, evaluate: Evaluate): Evaluate {
  if (check.kind !== "pattern" || check.customMessage !== undefined) return evaluate;
  const test = testFor(check);
  // A pattern that takes any other sign as well, such as `/^\S+$/`, only objects to the space.
  const asksForPlus = (text: string) => test(text) === true && test(text.split("+").join("~")) === false;
  return (value, run) => {
    evaluate(value, run);
    return run.failed() ? noteLostPlus(value as string, run, asksForPlus) : value;
  };
}
