const RealFunction = Function;
afterEach(() => (globalThis.Function = RealFunction));

/** Puts `construct` in the place of `new Function`, and loads a copy of the library that has not tried it yet. */
export function libraryWith(construct, entry = "dcode-ts") {
  // The coverage counters find the global object with `new Function("return this")`.
  globalThis.Function = new Proxy(RealFunction, {
    construct: (_, parts) => (parts[0] === "return this" ? () => globalThis : construct(parts)),
  });
  let library;
  jest.isolateModules(() => (library = jest.requireActual(entry)));
  return library;
}

/** A fresh copy of the library, and the source of each function that it has generated so far. */
export function watchedLibrary(entry?: string) {
  const sources: string[] = [];
  const dcode = libraryWith((parts) => {
    sources.push(parts.join());
    return new RealFunction(...parts);
  }, entry);
  return { dcode, D: dcode.Decoders, sources };
}
