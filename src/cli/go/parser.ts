/** Reads the `type` and `import` declarations of a Go file, and the names of its methods. It passes over all else. */
import { LONGEST_ARRAY } from "../../go/containers.js";
import { jsonTagIn, unquote } from "./struct-tag.js";
import type { FieldSyntax, GoFile, TypeSyntax } from "./syntax.js";
import { TokenReader } from "./token-reader.js";
import type { GoToken } from "./tokens.js";

const MAX_TYPE_DEPTH = 100;
/** `A, B struct{…}` is printed twice, so nesting such lines doubles the draft each time. */
const MAX_REPEATED_FIELDS = 10_000;

const unknown = (reason: string): TypeSyntax => ({ kind: "unknown", reason });

export function parseGo(source: string, file: string): GoFile {
  return new GoParser(new TokenReader(source, file)).file();
}

class GoParser {
  private readonly result: GoFile = { declarations: [], methods: [] };
  /** Import paths, by the names of their packages. */
  private readonly imports = new Map<string, string>();
  private depth = 0;
  /** How many fields a draft will print, and how many of those for a second name. */
  private printed = 0;
  private repeated = 0;

  constructor(private readonly reader: TokenReader) {}

  file(): GoFile {
    const { reader } = this;
    // A few types that were pasted into a file have no package.
    if (reader.takes("package")) this.untilEndOfStatement();
    while (reader.peek().kind !== "end") {
      const { doc } = reader.peek();
      if (reader.takes("import")) this.group(() => this.importSpec(), doc);
      else if (reader.takes("type")) this.group((own) => this.typeSpec(own), doc);
      else if (reader.takes("func")) this.func();
      else if (reader.takes("var") || reader.takes("const")) this.untilEndOfStatement();
      else if (!reader.takes(";")) throw reader.unexpected("a declaration of Go, such as type or func");
    }
    return this.result;
  }

  private untilEndOfStatement(): void {
    while (!this.reader.takes(";")) this.reader.skip();
  }

  /** One declaration, or several in parentheses. `read` gets the doc comment of each. */
  private group(read: (doc: readonly string[]) => void, doc: readonly string[]): void {
    const { reader } = this;
    if (reader.takes("(")) this.until(")", () => read(reader.peek().doc));
    else read(doc);
    reader.expect(";");
  }

  private until(closing: string, read: () => void): void {
    const { reader } = this;
    while (!reader.takes(closing)) {
      read();
      if (!reader.sees(closing)) reader.expect(";");
    }
  }

  private importSpec(): void {
    const { reader } = this;
    const name = reader.seesName() || reader.sees(".") ? reader.next().text : undefined;
    if (reader.peek().kind !== "string") throw reader.unexpected("an import path");
    const path = unquote(reader.next().text);
    this.imports.set(name ?? path.slice(path.lastIndexOf("/") + 1), path);
  }

  private func(): void {
    const { reader } = this;
    if (reader.sees("(")) {
      const inside = reader.skip();
      const parameters = inside.findIndex(({ text }) => text === "[");
      const receiver = (parameters < 0 ? inside : inside.slice(0, parameters))
        .filter(({ kind }) => kind === "word")
        .at(-1);
      this.result.methods.push({ receiver: receiver?.text ?? "", name: reader.name() });
    }
    this.untilEndOfStatement();
  }

  private typeSpec(doc: readonly string[]): void {
    const { reader } = this;
    const position = reader.position();
    const name = reader.name();
    const isGeneric = this.seesTypeParameters();
    if (isGeneric) reader.skip();
    const isAlias = reader.takes("=");
    const type = this.type();
    if (name !== "_") this.result.declarations.push({ name, isAlias, isGeneric, type, doc, position });
  }

  /** `[T any]` and `[K, V any]` are parameters, but `[N]` and `[N + 1]` are the lengths of arrays. */
  private seesTypeParameters(): boolean {
    const { reader } = this;
    if (!reader.sees("[") || !reader.seesName(1)) return false;
    const endsInComma = reader.sees(",", reader.pastBrackets() - 2);
    return endsInComma || reader.peek(2).kind === "word" || [",", "~", "["].includes(reader.peek(2).text);
  }

  private type(): TypeSyntax {
    if (++this.depth > MAX_TYPE_DEPTH)
      throw this.reader.error(`the type is nested deeper than ${MAX_TYPE_DEPTH} levels`);
    const type = this.reader.seesName() ? this.typeName() : this.typeLiteral();
    this.depth--;
    return type;
  }

  private typeName(): TypeSyntax & { kind: "name" } {
    const { reader } = this;
    const first = reader.name();
    const second = reader.takes(".") ? reader.name() : undefined;
    const isGeneric = reader.sees("[");
    if (isGeneric) reader.skip();
    if (second === undefined) return { kind: "name", name: first, from: undefined, text: first, isGeneric };
    return {
      kind: "name",
      name: second,
      from: this.imports.get(first) ?? (first === "json" ? "encoding/json" : first),
      text: `${first}.${second}`,
      isGeneric,
    };
  }

  private typeLiteral(): TypeSyntax {
    const { reader } = this;
    if (reader.takes("*")) return { kind: "pointer", element: this.type() };
    if (reader.takes("struct")) return this.struct();
    if (reader.sees("[")) return this.list(reader.skip());
    if (reader.takes("map")) {
      this.brackets("[");
      return { kind: "map", element: this.type() };
    }
    if (reader.takes("interface")) {
      return this.brackets("{").length === 0 ? { kind: "any" } : unknown("the type behind an interface is not known");
    }
    if (reader.takes("func")) {
      this.brackets("(");
      if (reader.sees("(")) reader.skip();
      else if (this.seesType()) this.type();
      return unknown("Go cannot marshal a function");
    }
    if (reader.sees("chan") || reader.takes("<-")) {
      reader.expect("chan");
      reader.takes("<-");
      this.type();
      return unknown("Go cannot marshal a channel");
    }
    if (!reader.takes("(")) throw reader.unexpected("a type");
    const type = this.type();
    reader.expect(")");
    return type;
  }

  private seesType(ahead = 0): boolean {
    const { kind, text } = this.reader.peek(ahead);
    return kind === "word" || ["*", "[", "(", "<-"].includes(text);
  }

  private brackets(opening: string): GoToken[] {
    if (!this.reader.sees(opening)) throw this.reader.unexpected(`"${opening}"`);
    return this.reader.skip();
  }

  private list(inBrackets: readonly GoToken[]): TypeSyntax {
    const element = this.type();
    if (inBrackets.length === 0) return { kind: "slice", element };
    const digits = inBrackets.length === 1 && inBrackets[0].kind === "number" ? inBrackets[0].text : "";
    const length = Number(digits.replaceAll("_", "").replace(/^0(?=\d)/, "0o") || NaN);
    if (!Number.isInteger(length)) return unknown("the length of the array is not a plain number");
    return length > LONGEST_ARRAY
      ? unknown(`the array has over ${LONGEST_ARRAY} items`)
      : { kind: "array", length, element };
  }

  private struct(): TypeSyntax {
    const fields: FieldSyntax[] = [];
    this.reader.expect("{");
    this.until("}", () => this.fieldLine(fields));
    return { kind: "struct", fields };
  }

  /** Adds the fields of one line, such as `X, Y int`. */
  private fieldLine(fields: FieldSyntax[]): void {
    const { reader } = this;
    const { doc } = reader.peek();
    const position = reader.position();
    const isEmbedded = this.seesEmbedded();
    const names: string[] = [];
    let type: TypeSyntax;
    if (isEmbedded) {
      const isPointer = reader.takes("*");
      const element = this.typeName();
      names.push(element.name);
      type = isPointer ? { kind: "pointer", element } : element;
    } else {
      do names.push(reader.name());
      while (reader.takes(","));
      const before = this.printed;
      type = this.type();
      this.countRepeats((this.printed - before) * (names.length - 1));
    }
    this.printed += names.length;
    const tag = reader.peek().kind === "string" ? jsonTagIn(unquote(reader.next().text)) : "";
    const comments = doc.concat(reader.peek(-1).remark ?? []);
    names.forEach((name, index) =>
      fields.push({ name, isEmbedded, type, tag, doc: index === 0 ? comments : [], position }),
    );
  }

  private countRepeats(count: number): void {
    this.printed += count;
    if ((this.repeated += count) > MAX_REPEATED_FIELDS)
      throw this.reader.error("too many fields share a struct without a name; give it one");
  }

  /** `List[int]` is an embedded type, but `List [3]int` is a field. */
  private seesEmbedded(): boolean {
    const { reader } = this;
    if (reader.sees("*") || reader.sees(".", 1)) return true;
    if (reader.sees("[", 1)) return !this.seesType(reader.pastBrackets(1));
    return !reader.sees(",", 1) && !this.seesType(1);
  }
}
