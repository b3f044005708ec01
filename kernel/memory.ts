/** What the kernel shares with `src/server/kernel.ts`. */
import { KernelResult } from "../src/server/kernel-results";

/** The scanner's window and its padding. */
const TEXT_SIZE = 0x8000 + 16;
/** The test for UTF-8 looks a few bytes back. */
const LOOK_BEHIND = 16;

/** The address of the copy of the window. */
export const TEXT: usize = memory.data(LOOK_BEHIND + TEXT_SIZE, 16) + LOOK_BEHIND;

export const RESULTS: usize = memory.data(4 * KernelResult.Count, 4);

export function report(result: KernelResult, value: u32): void {
  store<u32>(RESULTS + 4 * result, value);
}
