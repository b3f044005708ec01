// Like generic.mts, in a module that imports only the test tools.
import { draftDecoder, matchers, type DecoderMatchers, type ExpectedFailure } from "dcode-ts/testing";

export const allMatchers = { ...matchers };
export const matchersOf = <R,>({ toDecodeWith, toMatchDecoder, toFailDecoding }: DecoderMatchers<R>) => ({
  toDecodeWith,
  toMatchDecoder,
  toFailDecoding,
});
export const copyOf = (reason: ExpectedFailure) => ({ ...reason });
export const samples = (...texts: Parameters<typeof draftDecoder>) => texts.map((text) => text);
