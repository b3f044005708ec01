import type { Run } from "./run.js";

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
