import { DecodeError } from "../errors/decode-error.js";
import { issueOf } from "../errors/halt.js";
import type { Issue } from "../errors/issue.js";
import { planner } from "../evaluate/planner.js";
import { Run, type Evaluate } from "../evaluate/run.js";
import { NodeCache } from "../nodes/node-cache.js";
import type { Node } from "../nodes/node.js";
import { toText } from "../input/text.js";
import { readerOf, type TextReader } from "../input/text-reader.js";
import type { Text } from "../scan/utf8.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import { report } from "../report/report.js";

/**
 * How a run ended. A caller that needs only `ok` pays nothing for issues.
 * `root` is the input's own path, and `text` its text, if the run did not get that.
 */
export type Verdict = { ok: true; value: unknown } | { ok: false; issues: (root?: Step[], text?: Text) => Issue[] };

/** Runs one decoder. What a user's callback throws passes through. */
export class Runner {
  private evaluate: Evaluate | undefined = undefined;
  private reader: TextReader | undefined = undefined;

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
    let input: unknown;
    try {
      input = (this.reader ??= readerOf(this.node)).read(text);
    } catch (thrown) {
      return halted(thrown);
    }
    return this.onInput(input, true, text);
  }

  /** For a parsed value, or with `partial` for what the scanner built. */
  onInput(input: unknown, partial: boolean, text?: Text): Verdict {
    const run = new Run();
    let value: unknown;
    try {
      value = (this.evaluate ??= planner.plan(this.node))(input, run);
    } catch (thrown) {
      return halted(thrown);
    }
    return run.failed() ? failed(run, partial, text) : { ok: true, value };
  }
}

/** The verdict for a run that has failed. */
export function failed(run: Run, partial: boolean, text?: Text): Verdict {
  const failure = run.take();
  return {
    ok: false,
    issues(root = [], itsText = text) {
      try {
        return report(failure, root, partial, itsText);
      } catch (thrown) {
        return [issueOf(thrown)];
      }
    },
  };
}

/** The verdict for a caught `Halt`. Anything else is thrown on. */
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

const runners = new NodeCache<Runner>();

export function runnerOf(node: Node): Runner {
  return cached(runners, node, () => new Runner(node));
}
