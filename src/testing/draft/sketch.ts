import type { Decoder } from "../../api/decoder.js";
import { Decoders } from "../../api/decoders.js";
import { cached } from "../../support/cache.js";
import { areIds } from "./id-keys.js";

/**
 * What the samples have at one path. It has no form if they do not say, because the value is always `null` or never
 * there.
 */
export interface Sketch {
  readonly forms: readonly Form[];
  readonly nullable: boolean;
}

/** One type of value. Its `kind` is the member of `Decoders` that reads it. */
export type Form =
  | { readonly kind: "string" | "date" | "bool" | "int" | "bigint" | "float64" }
  | { readonly kind: "array" | "dict"; readonly inner: Sketch }
  | ObjectForm;

/** Objects with the same fields share one form, so that they can share a name. */
export interface ObjectForm {
  readonly kind: "object";
  readonly id: number;
  readonly fields: readonly Field[];
}

export interface Field {
  readonly key: string;
  readonly sketch: Sketch;
  readonly optional: boolean;
}

/** Below this depth a draft says `value()`: nobody would read on, and the type checker would give up. */
const MAX_DEPTH = 32;
const UNKNOWN: Sketch = { forms: [], nullable: false };

/** The sketch that fits all of these JSON texts, which are valid and have no white space around them. */
export function sketchOf(sources: readonly string[]): Sketch {
  return new Sketcher().sketch(sources, 0);
}

/** Values are handed down as source text, since parsing would round a big integer and turn `1.0` into `1`. */
class Sketcher {
  private readonly items = Decoders.array(Decoders.raw());
  private readonly members = Decoders.entries(Decoders.raw());
  private readonly objectsBySignature = new Map<string, ObjectForm>();

  sketch(sources: readonly string[], depth: number): Sketch {
    const startingWith = (characters: string) => sources.filter((source) => characters.includes(source[0]));
    const [strings, booleans, arrays, objects] = ['"', "tf", "[", "{"].map(startingWith);
    const forms = numberForms(startingWith("-0123456789"));
    if (!forms || depth > MAX_DEPTH) return UNKNOWN;
    if (strings.length > 0) forms.push({ kind: acceptsAll(Decoders.date(), strings) ? "date" : "string" });
    if (booleans.length > 0) forms.push({ kind: "bool" });
    if (arrays.length > 0) {
      const items = arrays.flatMap((source) => this.items.decode(source));
      forms.push({ kind: "array", inner: this.sketch(items, depth + 1) });
    }
    if (objects.length > 0) forms.push(this.objectOrDict(objects, depth));
    return forms.length > 0 ? { forms, nullable: sources.includes("null") } : UNKNOWN;
  }

  private objectOrDict(objects: readonly string[], depth: number): Form {
    const sourcesByKey = new Map<string, string[]>();
    for (const object of objects) {
      for (const [key, source] of this.members.decode(object)) cached(sourcesByKey, key, () => []).push(source);
    }
    if (sourcesByKey.size === 0 || areIds([...sourcesByKey.keys()])) {
      return { kind: "dict", inner: this.sketch([...sourcesByKey.values()].flat(), depth + 1) };
    }
    const fields = Array.from(sourcesByKey, ([key, sources]) => ({
      key,
      sketch: this.sketch(sources, depth + 1),
      optional: sources.length < objects.length,
    }));
    const known = this.objectsBySignature;
    const signature = fields.map(signatureOf).sort().join();
    return cached(known, signature, () => ({ kind: "object", id: known.size, fields }));
  }
}

/** The forms that read these numbers without rounding an integer, or `undefined` if one is too large for any. */
function numberForms(numbers: readonly string[]): Form[] | undefined {
  const isFloat = (source: string) => /[.eE]/.test(source) && Number.isFinite(Number(source));
  const integers = numbers.filter((source) => !isFloat(source));
  const floats: Form[] = integers.length < numbers.length ? [{ kind: "float64" }] : [];
  if (acceptsAll(Decoders.int(), integers))
    return floats.length > 0 || numbers.length === 0 ? floats : [{ kind: "int" }];
  return acceptsAll(Decoders.bigint(), integers) ? [{ kind: "bigint" }, ...floats] : undefined;
}

function acceptsAll(decoder: Decoder, sources: readonly string[]): boolean {
  return sources.every((source) => decoder.tryDecode(source).ok);
}

/** Equal for equal fields. An object inside is abridged to its id. */
export function signatureOf(field: Field): string {
  return JSON.stringify(field, (_, part: Form) => (part.kind === "object" ? part.id : part));
}
