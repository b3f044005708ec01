import { DecodeError } from "../errors/decode-error.js";
import { issueOf } from "../errors/halt.js";
import type { Issue } from "../errors/issue.js";
import { codeGeneration } from "../evaluate/code-generation.js";
import { planner } from "../evaluate/planner.js";
import { Run, type Evaluate } from "../evaluate/run.js";
import { partCountOf } from "../nodes/census.js";
import type { Node } from "../nodes/node.js";
import { toText } from "../input/text.js";
import { readerOf, type Reading, type TextReader } from "../input/text-reader.js";
import type { Text } from "../scan/utf8.js";
import { cached } from "../support/cache.js";
import { isHot, Origin, suitsGeneratedCode } from "../support/routes.js";
import type { Step } from "../support/values.js";
import { report } from "../report/report.js";

/**
 * How a run ended. The issues are made only when they are asked for, which `Exists` never does.
 * For a record of a stream, `root` is the record's path and `text` is its text.
 */
export type Verdict = { ok: true; value: unknown } | { ok: false; issues: (root?: Step[], text?: Text) => Issue[] };

/** Runs one decoder on one input at a time. What a user's callback throws is not caught. */
export class Runner {
  private evaluate: Evaluate | undefined = undefined;
  private reader: TextReader | undefined = undefined;
  /** How many items and members it has gone through, until it is hot. */
  private work = 0;
  private isHot = false;
  private generated: Evaluate | undefined = undefined;

  constructor(private readonly node: Node) {}

  /** For whatever a user gave as JSON text. */
  onJson(json: unknown): Verdict {
    let text: Text;
    try {
      text = toText(json);
    } catch (thrown) {
      return halted(thrown);
    }
    return this.onText(text);
  }

  onText(text: Text): Verdict {
    let reading: Reading;
    try {
      reading = this.textReader().read(text);
    } catch (thrown) {
      return halted(thrown);
    }
    return this.onInput(reading.input, reading.origin, text);
  }

  /** A decoder gets its generated reader only when it reads text, since many only ever see parsed values. */
  textReader(): TextReader {
    if (this.reader === undefined) {
      this.reader = readerOf(this.node);
      if (this.isHot) this.reader.generate();
    }
    return this.reader;
  }

  /** `text` is what the input was read from, if that is still at hand. */
  onInput(input: unknown, origin: Origin, text?: Text): Verdict {
    const run = new Run();
    run.origin = origin;
    let value: unknown;
    try {
      if (this.generated !== undefined && suitsGeneratedCode(origin)) value = this.generated(input, run);
      else value = this.evaluateCounting(input, run);
    } catch (thrown) {
      return halted(thrown);
    }
    return run.failed() ? failed(run, origin, text) : { ok: true, value };
  }

  /** The work of a call counts from the next one on, so that a decoder which is made for one call is not compiled. */
  private evaluateCounting(input: unknown, run: Run): unknown {
    const { node } = this;
    const evaluate = (this.evaluate ??= planner.plan(node));
    if (!this.isHot && isHot(this.work, () => partCountOf(node))) {
      this.isHot = true;
      this.reader?.generate();
    }
    if (this.isHot && suitsGeneratedCode(run.origin)) this.generated = codeGeneration.generator?.plan(node);
    const value = (this.generated && suitsGeneratedCode(run.origin) ? this.generated : evaluate)(input, run);
    this.work += run.work;
    return value;
  }
}

/** The verdict for a run that has failed. */
export function failed(run: Run, origin: Origin, text?: Text): Verdict {
  const failure = run.take();
  return {
    ok: false,
    issues(root = [], itsText = text) {
      try {
        return report(failure, root, origin !== Origin.Value, itsText);
      } catch (thrown) {
        return [issueOf(thrown)];
      }
    },
  };
}

/** The verdict for a caught `Halt`. Anything else is thrown again. */
export function halted(thrown: unknown): Verdict {
  const issue = issueOf(thrown);
  return { ok: false, issues: () => [issue] };
}

export function toResult(verdict: Verdict): { ok: true; value: unknown } | { ok: false; error: DecodeError } {
  return verdict.ok ? verdict : { ok: false, error: new DecodeError(verdict.issues()) };
}

export function valueOrThrow(verdict: Verdict): unknown {
  if (verdict.ok) return verdict.value;
  throw new DecodeError(verdict.issues());
}

const runners = new WeakMap<Node, Runner>();

export function runnerOf(node: Node): Runner {
  return cached(runners, node, () => new Runner(node));
}
