import { issueOf } from "../errors/halt.js";
import type { Node } from "../nodes/node.js";
import { toText } from "../input/text.js";
import { readerOf } from "../input/text-reader.js";
import { unwrap } from "../input/access.js";
import type { Evaluate } from "./run.js";

/** Decodes the JSON that a string holds. */
export function jsonEvaluator(node: Node, inner: Evaluate): Evaluate {
  return (input, run) => {
    const string = unwrap(input);
    if (typeof string !== "string") return run.mismatch("string", string);
    const text = toText(string) as string;
    let document: unknown;
    try {
      document = readerOf(node).read(text).input;
    } catch (thrown) {
      const issue = issueOf(thrown);
      if (issue.code !== "limit") return run.invalid(`the string does not hold JSON: ${issue.message}`);
      // This line and column are inside the string. A reader would take them for a position in the document.
      delete issue.line;
      delete issue.column;
      throw thrown;
    }
    const result = inner(document, run);
    return run.failed() ? run.fail({ kind: "embedded", text, inner: run.take() }) : result;
  };
}
