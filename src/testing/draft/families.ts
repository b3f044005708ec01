import { signatureOf, type SketchField, type ObjectForm } from "./sketch.js";

/** Objects that differ in a few fields. Those that they share are written once, and spread into each. */
export interface Family {
  readonly members: ObjectForm[];
  /** The signatures of the shared fields. */
  shared: ReadonlySet<string>;
}

/** Fewer shared fields than this are easier to read if each object lists them. */
const FEWEST_SHARED = 8;
/** How much of an object must be shared. Unrelated records have some fields in common, too. */
const SMALLEST_SHARE = 0.7;
/** An object is compared with this many groups at most, so that the work stays linear. */
const MOST_GROUPS = 100;

export function familiesOf(objects: readonly ObjectForm[]): Family[] {
  const groups: Family[] = [];
  for (const object of objects.filter(({ fields }) => fields.length >= FEWEST_SHARED)) {
    const signatures = object.fields.map(signatureOf);
    const sharedWith = ({ shared }: Family) => signatures.filter((signature) => shared.has(signature));
    const family = groups.find((group) => isEnough(sharedWith(group).length, [...group.members, object]));
    if (family) {
      family.shared = new Set(sharedWith(family));
      family.members.push(object);
    } else if (groups.length < MOST_GROUPS) {
      groups.push({ members: [object], shared: new Set(signatures) });
    }
  }
  return groups.filter(({ members }) => members.length > 1);
}

export function isShared(field: SketchField, { shared }: Family): boolean {
  return shared.has(signatureOf(field));
}

function isEnough(shared: number, members: readonly ObjectForm[]): boolean {
  return shared >= FEWEST_SHARED && members.every(({ fields }) => shared >= SMALLEST_SHARE * fields.length);
}
