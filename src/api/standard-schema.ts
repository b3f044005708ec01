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
