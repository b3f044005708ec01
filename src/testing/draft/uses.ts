import type { ObjectForm, Sketch } from "./sketch.js";
import { singularName, wordsOf } from "./words.js";

/** One use of an object in the draft. */
export interface Use {
  /** What its key calls it. */
  readonly words: readonly string[];
  /** What the object around it is called. */
  readonly owner: readonly string[];
  /** Whether it stands among other calls, as in `array(…)`. */
  readonly wrapped: boolean;
}

/** Where each object stands. An object comes after those that it holds. */
export function usesIn(root: Sketch): Map<ObjectForm, Use[]> {
  const uses = new Map<ObjectForm, Use[]>();
  const visit = ({ forms }: Sketch, use: Use) => {
    for (const form of forms) {
      if ("inner" in form) visit(form.inner, { ...use, words: singularName(use.words), wrapped: true });
      if (form.kind !== "object") continue;
      if (!uses.has(form)) {
        for (const { key, sketch, optional } of form.fields) {
          visit(sketch, { words: wordsOf(key), owner: use.words, wrapped: optional && sketch.nullable });
        }
        uses.set(form, []);
      }
      uses.get(form)?.push({ ...use, wrapped: use.wrapped || forms.length > 1 });
    }
  };
  visit(root, { words: [], owner: [], wrapped: false });
  return uses;
}
