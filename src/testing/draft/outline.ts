import { familiesOf, type Family } from "./families.js";
import { candidatesFor, Names, sharedName } from "./names.js";
import type { Form, ObjectForm, Sketch } from "./sketch.js";
import { usesIn, type Use } from "./uses.js";

/** An object that gets a constant of its own. */
export interface Declaration {
  readonly object: ObjectForm;
  name: string;
  /** The constant that holds most of its fields. */
  base?: { readonly name: string; readonly family: Family };
}

/** An object of more lines is declared on its own, even if it is used once. */
const MOST_INLINE_LINES = 12;
/** Objects of so few lines can be equal by chance, as `{ id, name }` often is. */
const MOST_LINES_BY_CHANCE = 3;

/** The constants of a draft, each after those that it uses. */
export function outlineOf(root: Sketch): Declaration[] {
  const uses = usesIn(root);
  const usesOf = (object: ObjectForm) => uses.get(object) ?? [];
  const objects = chooseDeclared(uses, root);
  const declarations = objects.map((object): Declaration => ({ object, name: "" }));
  const names = new Names();

  // The plainest names go to what stands right under the root, then to what is used most, then to outer objects.
  const isTopLevel = (object: ObjectForm) => Number(usesOf(object).some(({ owner }) => owner.length === 0));
  const byRank = [...declarations]
    .reverse()
    .sort(({ object: a }, { object: b }) => isTopLevel(b) - isTopLevel(a) || usesOf(b).length - usesOf(a).length);
  for (const each of byRank) each.name = names.claim(candidatesFor(each.object, usesOf(each.object)));

  for (const family of familiesOf(objects)) {
    const members = byRank.filter(({ object }) => family.members.includes(object));
    const [{ object: first, name }] = members;
    const itsUses = members.flatMap(({ object }) => usesOf(object));
    const stem = sharedName(first, itsUses) ? candidatesFor(first, itsUses)[0] : name;
    const base = { name: names.claim([`${stem}Fields`]), family };
    for (const member of members) member.base = base;
  }
  return declarations;
}

function chooseDeclared(uses: ReadonlyMap<ObjectForm, readonly Use[]>, root: Sketch): ObjectForm[] {
  const declared: ObjectForm[] = [];
  const inlineLines = new Map<Form, number>();
  for (const [object, itsUses] of uses) {
    const lines = object.fields.reduce((sum, { sketch }) => sum + 1 + (inlineLines.get(sketch.forms[0]) ?? 0), 0);
    const long = lines > MOST_INLINE_LINES && object !== root.forms[0];
    const shared = itsUses.length > 1 && (lines > MOST_LINES_BY_CHANCE || sharedName(object, itsUses) !== undefined);
    if (long || shared || itsUses.some(({ wrapped }) => wrapped)) declared.push(object);
    else inlineLines.set(object, lines);
  }
  return declared;
}
