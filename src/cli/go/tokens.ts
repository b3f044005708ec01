/** Splits Go source into tokens, with the semicolons that Go puts at the ends of lines. */
import { quote } from "../../support/wording.js";
import { InputError } from "../input-error.js";

export interface GoToken {
  /** A string's `text` still has its quotes. A `number` is also any rune. */
  readonly kind: "word" | "number" | "string" | "mark" | "end";
  readonly text: string;
  readonly line: number;
  /** Its offset in the source. */
  readonly start: number;
  /** The comments that stand right above it, as lines of text. */
  readonly doc: readonly string[];
  /** The comment after it on its line. */
  remark?: readonly string[];
}

const WORD = /[\p{L}_][\p{L}\p{Nd}_]*/uy;
const NUMBER = /\d[\w.]*/y;
const MARK = /\+\+|--|<-|[-+*/%&|^<>=!~()[\]{},;.:]/y;
const NO_DOC: readonly string[] = [];

/** A line that ends in one of these goes on. So does one that ends in a mark that is not in `CLOSING_MARKS`. */
const OPEN_KEYWORDS = new Set(
  "case chan const default defer else for func go goto if import interface map package range select struct switch type var".split(
    " ",
  ),
);
const CLOSING_MARKS = [")", "]", "}", "++", "--"];

export function notGo(file: string, line: number, reason: string): InputError {
  return new InputError(`${file}:${line}: ${reason}`);
}

export function isKeyword(word: string): boolean {
  return OPEN_KEYWORDS.has(word) || ["break", "continue", "fallthrough", "return"].includes(word);
}

export class Tokenizer {
  private readonly tokens: GoToken[] = [];
  private at = 0;
  private line = 1;
  private doc: string[] = [];
  /** The line on which the last comment of `doc` ended. */
  private docLine = 0;

  constructor(
    private readonly source: string,
    private readonly file: string,
  ) {}

  run(): GoToken[] {
    const { source } = this;
    while (this.at < source.length) {
      const first = source[this.at];
      if (first === "\n") this.newLine();
      else if (" \t\r".includes(first)) this.at++;
      else if (source.startsWith("//", this.at)) this.comment(this.endOfLine());
      else if (source.startsWith("/*", this.at)) this.comment(this.after("*/", 2, "comment"));
      else if (first === "`") this.add("string", this.after("`", 1, "string"));
      else if (first === '"' || first === "'") this.add(first === '"' ? "string" : "number", this.afterQuoted(first));
      else if (!this.takes("word", WORD) && !this.takes("number", NUMBER) && !this.takes("mark", MARK)) {
        throw notGo(
          this.file,
          this.line,
          `unexpected character ${quote(String.fromCodePoint(source.codePointAt(this.at) ?? 0))}`,
        );
      }
    }
    this.endStatement();
    this.add("end", this.at);
    return this.tokens;
  }

  private takes(kind: GoToken["kind"], pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source)) return false;
    this.add(kind, pattern.lastIndex);
    return true;
  }

  private add(kind: GoToken["kind"], end: number): void {
    const { line, at: start } = this;
    const text = this.source.slice(start, end);
    this.tokens.push({
      kind,
      text,
      line,
      start,
      doc: this.docLine >= line - 1 && this.doc.length > 0 ? this.doc : NO_DOC,
    });
    if (this.doc.length > 0) this.doc = [];
    if (kind === "string") this.line += text.split("\n").length - 1;
    this.at = end;
  }

  private newLine(): void {
    this.endStatement();
    this.line++;
    this.at++;
  }

  private endStatement(): void {
    const last = this.tokens.at(-1);
    if (!last || (last.kind === "mark" ? !CLOSING_MARKS.includes(last.text) : OPEN_KEYWORDS.has(last.text))) return;
    this.tokens.push({ kind: "mark", text: ";", line: this.line, start: this.at, doc: NO_DOC });
  }

  private comment(end: number): void {
    const text = this.source.slice(this.at, end);
    const lines = (text[1] === "/" ? text.slice(2) : text.slice(2, -2)).split("\n");
    const last = this.tokens.at(-1);
    // A directive, such as //go:generate, is no part of the text.
    const words = /^\/\/[a-z\d]+:[a-z\d]/.test(text) ? [] : lines.map((line) => line.replace(/^ /, "").trimEnd());
    if (last?.line === this.line) {
      last.remark = words;
    } else {
      if (this.docLine < this.line - 1) this.doc = [];
      for (const line of words) this.doc.push(line);
      this.docLine = this.line + lines.length - 1;
    }
    if (lines.length > 1) this.endStatement();
    this.line += lines.length - 1;
    this.at = end;
  }

  private endOfLine(): number {
    const end = this.source.indexOf("\n", this.at);
    return end < 0 ? this.source.length : end;
  }

  private after(closing: string, openingLength: number, what: string): number {
    const end = this.source.indexOf(closing, this.at + openingLength);
    if (end < 0) throw notGo(this.file, this.line, `the ${what} does not end`);
    return end + closing.length;
  }

  private afterQuoted(mark: string): number {
    const { source } = this;
    for (let at = this.at + 1; at < source.length && source[at] !== "\n"; at += source[at] === "\\" ? 2 : 1) {
      if (source[at] === mark) return at + 1;
    }
    throw notGo(this.file, this.line, "the string does not end on its line");
  }
}
