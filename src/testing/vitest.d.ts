// Adds the matchers to the types of Vitest. The build makes this file an ES module, and has jest.d.ts refer to it.
import type { DecoderMatchers } from "../testing.js";

/** The matchers, returning what those of `A` return: nothing, or a promise after `.resolves`. */
type MatchersOf<A> = DecoderMatchers<A extends { toBeNull(): infer R } ? R : undefined>;

// Vitest 5. The type parameters of `Assertion` differ between versions, so none can be named here.
declare module "vitest" {
  interface Assertion {
    toDecodeWith: MatchersOf<this>["toDecodeWith"];
    toMatchDecoder: MatchersOf<this>["toMatchDecoder"];
    toFailDecoding: MatchersOf<this>["toFailDecoding"];
  }
  interface AsymmetricMatchersContaining extends DecoderMatchers<unknown> {}
}

// The asymmetric form in Vitest 3 and 4
declare module "@vitest/expect" {
  interface AsymmetricMatchersContaining extends DecoderMatchers<unknown> {}
}
