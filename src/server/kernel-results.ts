/** The slots in which the kernel reports what it has skipped. Both `kernel/` and `kernel.ts` import this file. */
export const enum KernelResult {
  Stack,
  Containers,
  /** How many commas of the outermost container were passed. */
  Items,
  LineFeeds,
  /** In code points. It is set only if there was a line feed. */
  LastLineLength,
  ContinuationBytes,
  SurrogatePairs,
  Count,
}
