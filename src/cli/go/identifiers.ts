/** Go's names as names in TypeScript. */

/** What a module cannot declare, or what the draft or the compiler's output needs for itself. */
const RESERVED = new Set(
  `abstract any arguments as asserts async await bigint boolean catch class constructor debugger declare delete do enum eval
  export extends false finally function global globalThis implements in infer instanceof intrinsic is keyof let module
  namespace never new null number object of private protected public readonly require exports satisfies static string super
  symbol this throw true try typeof undefined unique unknown using void while with yield __esModule __proto__ __dirname
  __filename Array Decoder Infer Infinity NaN Object Omit Partial Promise Record Uint8Array`.split(/\s+/),
);

/** A field's key, in lower camel case: `ID` is `id`, `HTTPServer` is `httpServer`, and `Max_size` is `maxSize`. */
export function keyFor(goName: string): string {
  const joined = goName.replace(/_+(\p{L}?)/gu, (all, letter: string) => (letter === "" ? all : letter.toUpperCase()));
  const capitals = /^\p{Lu}*/u.exec(joined)?.[0] ?? "";
  const rest = joined.slice(capitals.length);
  // The last capital starts the next word, unless only the s of a plural follows, as in `IDs`.
  const kept =
    Array.from(capitals).length > 1 && /^(?!s(?!\p{Ll}))\p{Ll}/u.test(rest) ? (Array.from(capitals).at(-1) ?? "") : "";
  return capitals.slice(0, capitals.length - kept.length).toLowerCase() + kept + rest;
}

/** Hands out names that are not in use. */
export class NamePool {
  private readonly nextNumbers = new Map<string, number>();

  constructor(private readonly used: Set<string>) {}

  /** `wanted`, or that with a number. */
  take(wanted: string): string {
    let number = this.nextNumbers.get(wanted) ?? 1;
    const numbered = () => (number === 1 ? wanted : `${wanted}${number}`);
    while (this.used.has(numbered())) number++;
    this.nextNumbers.set(wanted, number);
    this.used.add(numbered());
    return numbered();
  }

  /** The name under which a module declares a type of Go. */
  localNameFor(goName: string): string {
    return RESERVED.has(goName) ? this.take(`${goName}_`) : goName;
  }
}
