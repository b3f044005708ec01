import { cached } from "../../support/cache.js";
import { areIds } from "./id-keys.js";
import { decodersFor, type ScalarDecoder } from "./scalars.js";
import type { Tally } from "./tally.js";

/** What a draft says for one path. If it has no form, that is `value()`. `note` says why it is that, or `raw()`. */
export interface Sketch {
  readonly forms: readonly Form[];
  readonly nullable: boolean;
  readonly note?: string;
}

/** One type of value. Its `kind` is the member of `Decoders` that reads it. */
export type Form =
  { readonly kind: ScalarDecoder | "raw" } | { readonly kind: "array" | "dict"; readonly inner: Sketch } | ObjectForm;

/** Objects with the same fields share one form, so that they can share a name. */
export interface ObjectForm {
  readonly kind: "object";
  readonly id: number;
  readonly fields: readonly SketchField[];
}

export interface SketchField {
  readonly key: string;
  readonly sketch: Sketch;
  readonly optional: boolean;
  /** Whether its value seems to decide which other keys the object has. */
  readonly isTag: boolean;
}

const unknown = (note: string): Sketch => ({ forms: [], nullable: false, note });

/** The sketch that fits all the values that were tallied. */
export function sketchOf(tally: Tally): Sketch {
  return new Sketcher().sketch(tally);
}

class Sketcher {
  private readonly objectsBySignature = new Map<string, ObjectForm>();

  sketch(tally: Tally): Sketch {
    const { scalars, items, objects } = tally;
    if (scalars.has("too deep")) return unknown("nested too deeply to draft");
    const decoders = decodersFor(scalars);
    if (!decoders)
      return { forms: [{ kind: "raw" }], nullable: false, note: "strings, and numbers that need decimal()" };
    const forms = decoders.map((kind): Form => ({ kind }));
    if (items) forms.push({ kind: "array", inner: this.sketch(items) });
    if (objects > 0) forms.push(this.objectOrDict(tally));
    if (forms.length === 0) return unknown("the samples do not say what this holds");
    return { forms, nullable: scalars.has("null") };
  }

  private objectOrDict(tally: Tally): Form {
    const { members, objects } = tally;
    const keys = [...members.keys()];
    if (keys.length === 0 || areIds(keys)) return { kind: "dict", inner: this.sketch(tally.poolMembers()) };
    const isOptional = (key: string) => (members.get(key) as Tally).count < objects;
    const required = keys.filter((key) => !isOptional(key));
    const tag = tally.tags.find(required, keys.filter(isOptional), objects);
    const fields = Array.from(members, ([key, member]) => ({
      key,
      sketch: this.sketch(member),
      optional: isOptional(key),
      isTag: key === tag,
    }));
    const known = this.objectsBySignature;
    const signature = fields.map(signatureOf).sort().join();
    return cached(known, signature, () => ({ kind: "object", id: known.size, fields }));
  }
}

/** Equal for equal fields. An object inside is abridged to its id. */
export function signatureOf(field: SketchField): string {
  return JSON.stringify(field, (_, part: Form) => (part.kind === "object" ? part.id : part));
}
