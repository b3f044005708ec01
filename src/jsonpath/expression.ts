import type { Segment } from "../nodes/node.js";

export type Operator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** A query in a filter. It starts at the candidate (`@`), or if it is absolute at the whole query's input (`$`). */
export interface Subquery {
  kind: "query";
  absolute: boolean;
  segments: readonly Segment[];
}

/** What gives one value, or none. A query here is singular. */
export type Operand =
  | Subquery
  | { kind: "literal"; value: string | number | boolean | null }
  | { kind: "length"; of: Operand }
  | { kind: "count" | "value"; of: Subquery };

/** What is true or false. A query is true if it selects anything. */
export type Condition =
  | Subquery
  | { kind: "compare"; operator: Operator; left: Operand; right: Operand }
  | { kind: "match" | "search"; text: Operand; pattern: Operand }
  | { kind: "not"; of: Condition }
  | { kind: "and" | "or"; parts: readonly Condition[] };
