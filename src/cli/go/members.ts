/** Which fields each struct ends up with, and under which keys. */
import { winningFields, type Promoted } from "../../go/embedding.js";
import { cached } from "../../support/cache.js";
import { InputError } from "../input-error.js";
import { NamePool } from "./identifiers.js";
import type { EmbeddedField, GoType, NamedType, OwnField, StructLayout } from "./model.js";
import { circlesOf } from "./order.js";

/** A struct has the fields of all that it embeds, so a small source can ask for very many. */
const MAX_FIELDS = 1_000_000;

const embeddedIn = (layout: StructLayout) => layout.filter((field) => "embeds" in field);

export class StructMembers {
  private readonly layouts = new Set<StructLayout>();
  private readonly winners = new Map<StructLayout, Promoted<OwnField>[]>();

  constructor(types: readonly NamedType[]) {
    for (const { type } of types) this.collect(type);
    const order = circlesOf([...this.layouts], (layout) =>
      embeddedIn(layout).map(({ embeds }) => embeds as StructLayout),
    );
    for (const circle of order) cutCircle(circle);
    this.refuseTooMany(order.flat());
    const keys = new NamePool(new Set([...this.layouts].flatMap((layout) => layout.map(({ key }) => key))));
    for (const layout of order.flat()) this.separateKeys(layout, keys);
  }

  /** The fields that are in a struct's JSON. */
  of(layout: StructLayout): Promoted<OwnField>[] {
    return cached(this.winners, layout, () => winningFields<OwnField>(layout));
  }

  private collect(type: GoType): void {
    if ("element" in type) this.collect(type.element);
    if (type.kind !== "struct" || this.layouts.has(type.layout)) return;
    this.layouts.add(type.layout);
    for (const field of type.layout) if (!("embeds" in field)) this.collect(field.type);
  }

  /** Each struct must come after those that it embeds. */
  private refuseTooMany(layouts: readonly StructLayout[]): void {
    const sizes = new Map<unknown, number>();
    let total = 0;
    for (const layout of layouts) {
      const size = embeddedIn(layout).reduce((sum, { embeds }) => sum + (sizes.get(embeds) ?? 0), layout.length);
      sizes.set(layout, size);
      if ((total += size) > MAX_FIELDS) {
        throw new InputError(
          `${layout[0].position}: with those that they embed, the structs have over ${MAX_FIELDS} fields; draft fewer files`,
        );
      }
    }
  }

  /** `ID` and `Id` are both `id`. The field that is less deep gets a key that no struct has, so no other struct is upset. */
  private separateKeys(layout: StructLayout, pool: NamePool): void {
    const deepestFirst = [...this.of(layout)].sort((left, right) => right.indexes.length - left.indexes.length);
    const keys = new Set<string>();
    for (const { field } of deepestFirst) {
      if (keys.has(field.key)) field.key = pool.take(field.key);
      keys.add(field.key);
    }
    // The key of an embedded struct only has to differ from the others in the same literal.
    const written = new Set(this.of(layout).flatMap(({ field, indexes }) => (indexes.length === 1 ? [field.key] : [])));
    for (const field of embeddedIn(layout)) {
      if (written.has(field.key)) field.key = pool.take(field.key);
      written.add(field.key);
    }
  }
}

/** Structs may embed pointers to each other, but a decoder cannot embed one that does not exist yet. */
function cutCircle(circle: readonly StructLayout[]): void {
  const members = new Set<unknown>(circle);
  for (const layout of circle) {
    const kept = layout.flatMap((field): StructLayout => {
      if (!("embeds" in field) || !field.isPointer || !members.has(field.embeds)) return [field];
      // Go passes over a struct that embeds itself.
      return field.embeds === layout ? [] : [asUnknown(field)];
    });
    layout.length = 0;
    for (const field of kept) layout.push(field);
  }
}

function asUnknown({ goName, key, doc, position }: EmbeddedField): OwnField {
  const reason = `${goName} embeds this struct in turn, so the fields that it adds here are missing`;
  return {
    goName,
    key,
    doc,
    position,
    name: goName,
    isTagged: false,
    type: { kind: "unknown", reason },
    options: ["omitempty"],
  };
}
