export { draftDecoder } from "./testing/draft/draft-decoder.js";
export { matchers, type DecoderMatchers, type ExpectedFailure } from "./testing/matchers.js";
// The signatures above name these. A module that imports only the test tools needs them to write its declarations.
export type { Decoder, IssueCode, JsonText, Path, Step } from "./index.js";
