import { visitValues } from "../input/value-paths.js";
import type { Text } from "../scan/utf8.js";
import type { Step } from "../support/values.js";

/** The path of the value that starts at an offset. Only an error needs it, so places do not keep theirs. */
export function pathAt(text: Text, offset: number): Step[] {
  let found: Step[] = [];
  visitValues(text, (path, start) => {
    if (start === offset) found = [...path];
    return start < offset;
  });
  return found;
}
