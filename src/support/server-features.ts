/**
 * What `server.ts`, the entry point for servers, adds to the library. A browser's bundle has neither, and so does not
 * grow by them. Their types belong to higher layers, which is why they are not named here.
 */
export const serverFeatures: {
  /** Skips text faster than the scanner does. See `SkipAhead` in `scan/scanner.ts`. */
  skip?: unknown;
  /** What `console.log` prints for a decoder's node. */
  describe?: (node: never) => string;
} = {};
