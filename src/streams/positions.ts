import type { Issue, Position } from "../errors/issue.js";

/** Turns positions in a record's text into the stream's. An issue that has none gets the record's first line. */
export function shiftPositions(issues: readonly Issue[], start: Position): void {
  for (const issue of issues) {
    const { line = 1, column, alternatives = [] } = issue;
    issue.line = start.line + line - 1;
    if (line === 1 && column !== undefined) issue.column = start.column + column - 1;
    for (const alternative of alternatives) shiftPositions(alternative, start);
  }
}
