import { quote } from "../../support/wording.js";
import type { InputError } from "../input-error.js";
import type { FileAndLine } from "./syntax.js";
import { isKeyword, notGo, Tokenizer, type GoToken } from "./tokens.js";

const CLOSING: Partial<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Goes through the tokens of one file. */
export class TokenReader {
  private readonly tokens: GoToken[];
  /** For each opening bracket, the index of its closing one. */
  private readonly partners = new Map<number, number>();
  private at = 0;

  constructor(
    source: string,
    private readonly file: string,
  ) {
    this.tokens = new Tokenizer(source, file).run();
    this.pairBrackets();
  }

  /** The next token, or one further on. -1 is the last one that was taken. */
  peek(ahead = 0): GoToken {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  next(): GoToken {
    if (this.peek().kind === "end") throw this.unexpected("more");
    return this.tokens[this.at++];
  }

  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  takes(text: string): boolean {
    const isThere = this.sees(text);
    if (isThere) this.at++;
    return isThere;
  }

  expect(text: string): void {
    if (!this.takes(text)) throw this.unexpected(text === ";" ? "the end of the line" : quote(text));
  }

  seesName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === "word" && !isKeyword(text);
  }

  name(): string {
    if (!this.seesName()) throw this.unexpected("a name");
    return this.next().text;
  }

  /** How far on the token after a pair of brackets is, if that pair opens so far on. */
  pastBrackets(ahead = 0): number {
    return (this.partners.get(this.at + ahead) ?? this.at + ahead) - this.at + 1;
  }

  /** Passes one token, or a pair of brackets with all that is in it. Returns the tokens in the brackets. */
  skip(): GoToken[] {
    const start = this.at;
    const end = start + this.pastBrackets();
    this.next();
    this.at = end;
    return this.tokens.slice(start + 1, end - 1);
  }

  position(): FileAndLine {
    return `${this.file}:${this.peek().line}`;
  }

  unexpected(wanted: string): InputError {
    const { kind, text } = this.peek();
    return this.error(
      `expected ${wanted}, not ${kind === "end" ? "the end of the file" : text === ";" ? "the end of the line" : quote(text)}`,
    );
  }

  error(reason: string): InputError {
    return notGo(this.file, this.peek().line, reason);
  }

  private pairBrackets(): void {
    const { tokens } = this;
    const open: number[] = [];
    tokens.forEach(({ kind, text, line }, index) => {
      if (kind !== "mark") return;
      if (CLOSING[text]) return open.push(index);
      if (!")]}".includes(text)) return;
      const opening = open.pop();
      if (opening === undefined || CLOSING[tokens[opening].text] !== text)
        throw notGo(this.file, line, `unexpected ${quote(text)}`);
      this.partners.set(opening, index);
    });
    const unclosed = open.pop();
    if (unclosed !== undefined)
      throw notGo(this.file, tokens[unclosed].line, `this ${quote(tokens[unclosed].text)} is never closed`);
  }
}
