import { cached } from "../../support/cache.js";
import type { JsonObject } from "../../support/values.js";

/** All that `fromStrings` keeps track of in one run. */
export class FormState {
  /** The string or file that is being read as a list of one, and the depth at which that began. */
  listOfOne: { item: unknown; depth: number } | undefined = undefined;
  /**
   * How often a list has been adapted: read as a single value or without its blanks, or made of a file.
   * A union prefers an alternative that needs none of that. See `unions.ts`.
   */
  private adaptations = 0;
  private adaptedOutcomes: WeakSet<object> | undefined = undefined;
  private converted: Map<object, JsonObject> | undefined = undefined;

  noteAdaptation(): void {
    this.adaptations++;
  }

  /** A point to compare with later, or to go back to. Before the first `fromStrings` of a run, it is `undefined`. */
  mark(): number {
    return this.adaptations;
  }

  hasAdaptedSince(mark = 0): boolean {
    return this.adaptations > mark;
  }

  /** Forgets the adaptations since `mark`, because the result that needed them is not used. */
  rewind(mark = 0): void {
    this.adaptations = mark;
  }

  /** An outcome that was begun at `mark` has been memoized. If it has adapted a list, so does each reuse of it. */
  onMemoize(outcome: object, mark: number | undefined): void {
    if (this.hasAdaptedSince(mark)) (this.adaptedOutcomes ??= new WeakSet()).add(outcome);
  }

  onReuse(outcome: object): void {
    if (this.adaptedOutcomes?.has(outcome)) this.noteAdaptation();
  }

  /** The fields of a form, which is converted only once. */
  fieldsOf(form: object, convert: () => JsonObject): JsonObject {
    return cached((this.converted ??= new Map<object, JsonObject>()), form, convert);
  }
}

export function formsOf(run: { forms: FormState | undefined }): FormState {
  return (run.forms ??= new FormState());
}
