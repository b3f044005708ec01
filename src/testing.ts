export { matchers, type DecoderMatchers, type ExpectedFailure } from "./testing/matchers.js";
