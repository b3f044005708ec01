import type { Code } from "../evaluate/code-generation.js";
import type { Evaluate } from "../evaluate/run.js";
import { asPropertyName } from "../support/copy.js";

let generated = 0;
let isForbidden = false;

/**
 * Whether generating code has been refused. It is then never tried again, since a Content Security Policy logs each
 * refusal. That can happen at any time: Cloudflare Workers allow it only while the script starts.
 */
export function isGenerationForbidden(): boolean {
  return isForbidden;
}

export class SourceCode implements Code {
  private readonly data: unknown[] = [];

  bind(value: unknown): string {
    // The optimizer treats `object[key]` like `object.name` only for the engine's shared copy of the key. A string that
    // was built at run time, such as "user_id" from `.jsonKeys`, is not that copy.
    return `data${this.data.push(typeof value === "string" ? asPropertyName(value) : value) - 1}`;
  }

  finish(statements: readonly string[]): Evaluate | undefined {
    return this.run(["return (input, run) => {", ...statements, "};"]) as Evaluate | undefined;
  }

  /** Runs the statements once, and gives what they return. It gives `undefined` if code cannot be generated. */
  run(statements: readonly string[]): unknown {
    if (isForbidden) return undefined;
    const lines = [
      // V8 shares type feedback between functions with equal source, which slows both. A number makes each source
      // differ.
      `"use strict"; // ${generated++}`,
      ...this.data.map((_, index) => `const data${index} = data[${index}];`),
      ...statements,
    ];
    try {
      // The one place that generates code. Next.js refuses to build a middleware whose imports have a direct call of
      // `Function`, even one that never runs. Its runtime refuses this call too, which is handled below.
      const link = Reflect.construct(Function, ["data", lines.join("\n")]) as (data: unknown[]) => unknown;
      return link(this.data);
    } catch (thrown) {
      // That would be a fault of this library, which no fallback should hide.
      if (thrown instanceof SyntaxError) throw thrown;
      // A `RangeError` only says that the caller has left too little stack.
      isForbidden = !(thrown instanceof RangeError);
      return undefined;
    }
  }
}
