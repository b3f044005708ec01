import type { Condition, Operand, Operator, Segment, Selector, Subquery } from "../nodes/node.js";
import { isStep, leadingSteps } from "../nodes/segments.js";
import { PathReader } from "../support/path-syntax.js";
import { adviceFor } from "./dialects.js";
import { filter, selectorsSegment, slice } from "./selectors.js";

/** How deep parentheses, filters and calls may be nested. */
const MAX_NESTING = 32;
const MAX_LENGTH = 250_000;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /[a-z][a-z\d_]*/y;
const OPERATOR = /[=!]=|[<>]=?/y;

/** The segments of an RFC 9535 query. */
export function parseQuery(text: string): Segment[] {
  const parser = new Parser(text);
  if (text.length > MAX_LENGTH) parser.refuse(`it is longer than ${MAX_LENGTH} characters`, MAX_LENGTH);
  parser.root();
  const segments = parser.segments();
  return parser.at === text.length ? segments : parser.refuse("expected .name, ..name or [selector]");
}

/** Has a method for each rule of the grammar, and checks the types of functions as it goes. */
class Parser extends PathReader {
  private nesting = 0;
  private filters = 0;

  protected override advise(): string | undefined {
    return super.advise() ?? adviceFor(this.text, this.at);
  }

  segments(): Segment[] {
    const segments: Segment[] = [];
    while (this.comes(".") || this.comes("[")) segments.push(this.skipBlank().segment());
    return segments;
  }

  private segment(): Segment {
    const start = this.at;
    const descends = this.take("..");
    const isDotted = descends ? this.text[this.at] !== "[" : this.take(".");
    const selectors = isDotted ? [this.shorthand()] : this.bracketed();
    const [only] = selectors;
    const isSingular = !descends && selectors.length === 1 && !Array.isArray(only) && isStep(only);
    const text = this.text.slice(start, this.at);
    return { ...selectorsSegment(selectors.flat(), descends), text, ...(isSingular && { step: only }) };
  }

  private shorthand(): Selector {
    return this.take("*")
      ? { kind: "wildcard" }
      : (this.name() ?? this.refuse("expected a name or *; write other keys as ['key']"));
  }

  private bracketed(): (Selector | number[])[] {
    this.take("[");
    const selectors = this.list(",", () => this.selector());
    this.expect("]", "expected , or ]");
    return selectors;
  }

  private selector(): Selector | number[] {
    if (this.take("*")) return { kind: "wildcard" };
    if (this.take("?")) {
      const isNested = this.filters++ > 0;
      const condition = this.disjunction();
      this.filters--;
      return filter(condition, isNested);
    }
    const name = this.quoted();
    if (name !== undefined) return name;
    const start = this.index();
    if (!this.takes(":")) return start ?? this.refuse("expected a name in quotes, an index, a slice, * or a ?filter");
    const end = this.skipBlank().index();
    return slice(start, end, this.takes(":") ? this.skipBlank().index() : undefined);
  }

  private disjunction(): Condition {
    return this.nested(() => this.joined("or", "||", () => this.conjunction()));
  }

  private conjunction(): Condition {
    return this.joined("and", "&&", () => this.basic());
  }

  private joined(kind: "and" | "or", operator: string, read: () => Condition): Condition {
    const parts = this.list(operator, read);
    return parts.length === 1 ? parts[0] : { kind, parts };
  }

  private basic(): Condition {
    const isNegated = this.take("!");
    const condition = this.takes("(") ? this.parenthesized() : this.skipBlank().testOrComparison(isNegated);
    return isNegated ? { kind: "not", of: condition } : condition;
  }

  private parenthesized(): Condition {
    const condition = this.disjunction();
    this.expect(")", "expected an operator or )");
    return condition;
  }

  private testOrComparison(isNegated: boolean): Condition {
    const start = this.at;
    const term = this.term();
    const operator = this.skipBlank().match(OPERATOR) as Operator | undefined;
    if (operator) {
      if (isNegated) this.refuse("a comparison after ! needs parentheses", start);
      return { kind: "compare", operator, left: this.asOperand(term, start), right: this.operand() };
    }
    if (term.kind === "query" || "pattern" in term) return term;
    return this.refuse("a value is no test; compare it with ==, !=, <, <=, > or >=", start);
  }

  private operand(): Operand {
    const start = this.skipBlank().at;
    return this.asOperand(this.term(), start);
  }

  private asOperand(term: Term, start: number): Operand {
    if ("pattern" in term) return this.refuse(`${term.kind}() is a test, and gives no value`, start);
    const isPlural = term.kind === "query" && !term.steps;
    return isPlural ? this.refuse("this query can select many values, where one is needed", start) : term;
  }

  private term(): Term {
    const start = this.at;
    const query = this.subquery();
    if (query) return query;
    const value = this.quoted() ?? this.number();
    if (value !== undefined) return { kind: "literal", value };
    const word = this.match(WORD);
    if (word && this.take("(")) return this.nested(() => this.call(word, start));
    if (word === "true" || word === "false") return { kind: "literal", value: word === "true" };
    return word === "null"
      ? { kind: "literal", value: null }
      : this.refuse("expected @, $, a literal or a function", start);
  }

  private subquery(): Subquery | undefined {
    const absolute = this.take("$");
    if (!absolute && !this.take("@")) return undefined;
    const segments = this.segments();
    const steps = leadingSteps(segments);
    return { kind: "query", absolute, segments, steps: steps.length === segments.length ? steps : undefined };
  }

  private number(): number | undefined {
    const start = this.at;
    const digits = this.match(NUMBER);
    if (digits === undefined) return undefined;
    const isRounded = !/[.eE]/.test(digits) && !Number.isSafeInteger(+digits);
    return isRounded ? this.refuse("an integer beyond ±(2^53 − 1) would match its neighbours too", start) : +digits;
  }

  private call(kind: string, start: number): Term {
    let term: Term;
    if (kind === "length") {
      term = { kind, of: this.operand() };
    } else if (kind === "count" || kind === "value") {
      term = { kind, of: this.skipBlank().subquery() ?? this.refuse(`${kind}() takes a query`) };
    } else if (kind === "match" || kind === "search") {
      const text = this.operand();
      this.expect(",", `${kind}() takes a string and a pattern`);
      term = { kind, text, pattern: this.operand() };
    } else {
      return this.refuse("the functions are length, count, value, match and search", start);
    }
    this.expect(")", `expected the ) of ${kind}()`);
    return term;
  }

  private list<T>(separator: string, read: () => T): T[] {
    const items: T[] = [];
    do {
      this.skipBlank();
      items.push(read());
    } while (this.takes(separator));
    return items;
  }

  private nested<T>(read: () => T): T {
    if (++this.nesting > MAX_NESTING) this.refuse(`it is nested deeper than ${MAX_NESTING} levels`);
    const result = read();
    this.nesting--;
    return result;
  }

  /** Whether `token` comes next, after any white space. The reader does not move. */
  private comes(token: string): boolean {
    const start = this.at;
    const found = this.takes(token);
    this.at = start;
    return found;
  }

  /** Like `take`, after any white space. */
  private takes(token: string): boolean {
    return this.skipBlank().take(token);
  }

  private expect(token: string, reason: string): void {
    if (!this.takes(token)) this.refuse(reason);
  }
}

type Term = Operand | (Condition & { kind: "match" | "search" });
