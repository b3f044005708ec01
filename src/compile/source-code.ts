import type { Evaluate } from "../evaluate/run.js";

let generated = 0;

/** One generated evaluator. Nothing that a user gave becomes code: it is bound to a name, and stays data. */
export class SourceCode {
  private readonly data: unknown[] = [];

  /** A name by which the code can refer to `value`. */
  bind(value: unknown): string {
    return `data${this.data.push(value) - 1}`;
  }

  /** The evaluator with these statements, which see `input` and `run`. */
  finish(statements: readonly string[]): Evaluate {
    const lines = [
      // V8 shares type feedback between functions with equal source, which slows both. A number makes each source
      // differ.
      `"use strict"; // ${generated++}`,
      ...this.data.map((_, index) => `const data${index} = data[${index}];`),
      `return (input, run) => {\n${statements.join("\n")}\n};`,
    ];
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the one place that generates code
    const link = new Function("data", lines.join("\n")) as (data: unknown[]) => Evaluate;
    return link(this.data);
  }
}
