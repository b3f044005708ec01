import type { Issue } from "../errors/issue.js";
import type { Runner } from "../decode/runner.js";

/** A decoder as [Standard Schema](https://standardschema.dev) v1 describes it. */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: "dcode-ts";
  readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: readonly Issue[] };
  /** For the type checker only. */
  readonly types?: { readonly input: unknown; readonly output: T } | undefined;
}

/** @internal */
export function standardProps<T>(runner: Runner): StandardProps<T> {
  return {
    version: 1,
    vendor: "dcode-ts",
    validate(value) {
      const verdict = runner.onInput(value, false);
      return verdict.ok ? { value: verdict.value as T } : { issues: verdict.issues() };
    },
  };
}

/** Any library's Standard Schema v1 that gives a `T`. */
export interface StandardSchema<T = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** What `.withInput()` adds to a decoder's type. */
export interface TypedInput<I, T> {
  readonly "~standard": { readonly types?: { readonly input: I; readonly output: T } | undefined };
}
