/** What `server.ts`, the entry point for servers, adds to the library. A browser's bundle has none of it. */
export const serverFeatures: {
  /** It is taken away again if WebAssembly turns out to be missing. */
  skip?: SkipAhead | undefined;
  /** What `console.log` prints for a decoder. */
  describe?: (decoder: object) => string;
  /** Whether a decoder gets generated code by itself. `routes.ts` says when. */
  compilesHotDecoders: boolean;
} = { compilesHotDecoders: false };

/**
 * The kernel of `server/kernel.ts`. From the comma at `at`, it skips as much as it is sure of, but nothing that the
 * scanner's listener wants. It updates the scanner, and returns an index after a value.
 */
export type SkipAhead = (scanner: ScanState, window: Uint8Array, at: number, end: number, entered: number) => number;

/** The fields of the scanner that the kernel reads and updates. `Scanner` and `Cursor` describe them. */
export interface ScanState {
  readonly fromString: boolean;
  readonly closers: number[];
  readonly unreadItemOf: OpenArray | undefined;
  depth: number;
  containers: number;
  copyNumber: number;
  line: number;
  lineStart: number;
  continuationBytes: number;
  surplus: number;
}

/** An array that the listener has entered. `index` is that of the current item. */
export interface OpenArray {
  /** The items that are read. All of them are below `head`. */
  readonly selection: { readonly indexes: ReadonlyMap<number, unknown> | undefined; readonly head: number };
  index: number;
}
