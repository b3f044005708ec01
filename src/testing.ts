export { draftDecoder } from "./testing/draft/draft-decoder.js";
export { matchers, type DecoderMatchers, type ExpectedFailure } from "./testing/matchers.js";
