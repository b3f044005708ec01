// The types of "dcode-ts/testing". Only a declaration file may add to a module that a user might not have.
import type { DecoderMatchers } from "../testing.js";

export * from "../testing.js";

// @types/jest, whose matchers the types of Vitest 3 and 4 include
declare global {
  namespace jest {
    interface Matchers<R> extends DecoderMatchers<R> {}
    interface Expect extends DecoderMatchers<unknown> {}
    interface InverseAsymmetricMatchers extends DecoderMatchers<unknown> {}
  }
}

// @jest/globals
declare module "expect" {
  interface Matchers<R> extends DecoderMatchers<R> {}
  interface AsymmetricMatchers extends DecoderMatchers<unknown> {}
}
