import type * as dcode from "dcode-ts";

let loaded: typeof dcode | undefined;

/** A second copy of the library, with classes of its own, as a program has when it uses both `import` and `require`. */
export function otherBuild() {
  if (!loaded) jest.isolateModules(() => void (loaded = jest.requireActual("dcode-ts")));
  return loaded!;
}

/** What `decoder.tryDecode(text)` gives, if the other build runs it. */
export function tryInOtherBuild(decoder, text) {
  try {
    return { ok: true, value: otherBuild().Decode(text, decoder) };
  } catch (error) {
    if (error instanceof otherBuild().DecodeError) return { ok: false, error };
    throw error;
  }
}
