import { Decoders as D, Field } from "dcode-ts";

/** A Standard Schema of a list of numbers, or of nothing. */
const numbers = {
  "~standard": {
    validate(value: any = []) {
      if (!Array.isArray(value)) return { issues: [{ message: "no list" }] };
      const issues = value.flatMap((item, key) =>
        typeof item === "number" ? [] : [{ message: "no", path: [{ key }] }],
      );
      return issues.length > 0 ? { issues } : { value };
    },
  },
};

/** Every callback that generated decoders use, by name. */
export const functions = {
  numbers,
  wrap: (value) => [value],
  unwrap: ([value]) => value,
  same: (value) => value,
  noFalsy: (value) => (value ? [] : [{ message: "falsy" }, { message: "here", path: ["a", -1] }]),
  list: (...values) => values,
  curried: (a) => (b) => [a, b],
  isTruthy: (value) => Boolean(value),
  onlyStrings: (value): any => (typeof value === "string" ? { ok: true, value } : { ok: false, error: "no" }),
  pickNext: (value) => (typeof value === "object" ? Field("a", D.value()) : D.float64().orElse(Field(-1, D.bool()))),
};
