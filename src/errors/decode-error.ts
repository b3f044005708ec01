import { hasBrand, isInstance } from "../support/brand.js";
import { cached } from "../support/cache.js";
import { isArray, type Step } from "../support/values.js";
import { formatIssues } from "./format.js";
import type { Issue, IssueCode } from "./issue.js";
import { forClients } from "./unions.js";

const BRAND = Symbol.for("dcode-ts.error");

/**
 * Why input could not be decoded. It keeps no reference to that input.
 * Issues come in the decoder's order, and identical ones once. `new DecodeError(issues)` makes an error of your own.
 * @example
 * try { user.decode(body); } catch (error) {
 *   if (error instanceof DecodeError) console.log(error.code, error.path);
 * }
 */
export class DecodeError extends Error {
  /**
   * Everything that is wrong, in the decoder's order.
   * @example error.issues.map((issue) => issue.path) // [["id"], ["name"]]
   */
  declare readonly issues: readonly Issue[];
  /**
   * The first issue's code.
   * @example error.code // "missing"
   */
  declare readonly code: IssueCode;
  /**
   * The first issue's path.
   * @example error.path // ["users", 0, "id"]
   */
  declare readonly path: Step[];

  /**
   * An error for one or more issues. It is an `ErrWrongType` when the first is `wrong_type`.
   * @example new DecodeError([{ code: "invalid", path: ["age"], message: "must be positive" }])
   */
  constructor(issues: readonly Issue[]) {
    if (!isArray(issues) || !isArray((issues[0] as Partial<Issue> | undefined)?.path)) {
      throw new TypeError("new DecodeError() takes an array of one or more issues: [{ code, path, message }]");
    }
    const [{ code, path }] = issues;
    if (code === "wrong_type" && new.target === DecodeError) return new ErrWrongType(issues);
    super(formatIssues(issues));
    this.code = code;
    this.path = path;
    this.issues = [...issues];
  }

  /**
   * The issues' messages for a form, each under its steps joined by dots. Those of the root are under `""`.
   * @example error.byField() // { "items.0.name": ["must have at least 1 character"] }
   */
  byField(): Record<string, string[]> {
    const fields = new Map<string, string[]>();
    for (const { path, message } of forClients(this.issues))
      cached(fields, path.join("."), (): string[] => []).push(message);
    return Object.fromEntries(fields);
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, DecodeError, value, hasBrand(value, BRAND));
  }

  static {
    this.prototype.name = "DecodeError";
    Object.defineProperty(this.prototype, BRAND, {});
  }
}

/**
 * A `DecodeError` whose first issue is `wrong_type`.
 * @example if (error instanceof ErrWrongType) console.log(error.expected, error.actual); // integer string
 */
export class ErrWrongType extends DecodeError {
  /**
   * What the decoder accepts.
   * @example error.expected // "integer"
   */
  declare readonly expected: string;
  /**
   * The type that was found.
   * @example error.actual // "string"
   */
  declare readonly actual: string;

  constructor(issues: readonly Issue[]) {
    super(issues);
    this.expected = issues[0].expected ?? "";
    this.actual = issues[0].actual ?? "";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, ErrWrongType, value, hasBrand(value, BRAND) && "expected" in (value as object));
  }

  static {
    this.prototype.name = "ErrWrongType";
  }
}
