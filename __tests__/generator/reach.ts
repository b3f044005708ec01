/** Counts how far a test's cases get into their documents, by watching the evaluators at work. */
import { Planner } from "../../src/evaluate/planner.js";
import { Run, type Evaluate } from "../../src/evaluate/run.js";
import { isInputObject, unwrap } from "../../src/input/access.js";
import { buildFrom } from "../../src/input/input-builder.js";
import { NODE } from "../../src/nodes/handle.js";
import type { Kind, Node } from "../../src/nodes/node.js";
import { selectionOf } from "../../src/select/selection-builder.js";
import type { Case } from "./cases.js";

const IMPOSSIBLE = /^((succeed|fallback) fails|fail succeeds) /;

export class Reach extends Planner {
  private texts = 0;
  private successes = 0;
  private deepSuccesses = 0;
  /** Such as "int fails inside an array". */
  private readonly events = new Set<string>();
  /** The inputs of the evaluators that are running, and how many members they have read so far. */
  private readonly open: unknown[] = [];
  private members = 0;

  add({ decoder, texts }: Case): void {
    for (const text of texts) {
      const run = new Run();
      this.members = 0;
      this.plan(decoder[NODE])(buildFrom(text, selectionOf(decoder[NODE])).result, run);
      this.texts++;
      if (run.failed()) continue;
      this.successes++;
      if (this.members >= 3) this.deepSuccesses++;
    }
  }

  /** Half of the texts succeed, a fifth after three members or more, and each kind succeeds and fails in both containers. */
  expectEnough(kinds: readonly Kind[]): void {
    expect(this.successes / this.texts).toBeGreaterThanOrEqual(1 / 2);
    expect(this.deepSuccesses / this.texts).toBeGreaterThanOrEqual(1 / 5);
    const wanted = kinds
      .flatMap((kind) => [`${kind} succeeds`, `${kind} fails`])
      .flatMap((outcome) => [`${outcome} inside an object`, `${outcome} inside an array`]);
    expect(wanted.filter((event) => !this.events.has(event) && !IMPOSSIBLE.test(event))).toEqual([]);
  }

  protected override build(node: Node): Evaluate {
    const evaluate = node.kind === "compiled" ? this.plan(node.inner) : super.build(node);
    return (input, run) => {
      const value = unwrap(input);
      const around = this.open.filter((outer) => outer !== value);
      const isMember = value !== undefined && value !== this.open.at(-1) && isInputObject(this.open.at(-1));
      this.open.push(value);
      const result = evaluate(input, run);
      this.open.pop();
      const outcome = `${node.kind} ${run.failed() ? "fails" : "succeeds"}`;
      if (around.some(isInputObject)) this.events.add(`${outcome} inside an object`);
      if (around.some(Array.isArray)) this.events.add(`${outcome} inside an array`);
      if (isMember && !run.failed()) this.members++;
      return result;
    };
  }
}
