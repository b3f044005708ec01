/** The recipes for decoders that step into an object or an array. */
import { Decoders as D, Field, Path } from "dcode-ts";
import type { Dice } from "./dice.js";
import { present, type Blueprint, type Maker } from "./maker.js";
import { integer } from "./scalars.js";
import { array, holding, object, type Tree } from "./tree.js";

export function at(step: string | number, inner: Blueprint): Blueprint {
  return { decoder: Field(step, inner.decoder), fit: (dice) => holding(step, inner.fit(dice), dice) };
}

export const itemsFor = (item: Blueprint, dice: Dice, least = 0, most = 3) =>
  array(dice.list(least, most, () => present(item, dice)));

export const membersFor = (member: Blueprint, keys: string[], dice: Dice) =>
  object(keys.map((key) => [key, member.fit(dice)]));

export const listOf = (item: Blueprint): Blueprint => ({
  decoder: D.array(item.decoder),
  fit: (dice) => itemsFor(item, dice),
});

export const shapeOf = (keys: string[], parts: Blueprint[]) =>
  Object.fromEntries(keys.map((key, index) => [key, parts[index].decoder]));

type ObjectKind = "object" | "strictObject" | "looseObject";

/** An object of that kind, made directly or by reshaping another. */
function reshaped(make: Maker, kind: ObjectKind, keys: string[], parts: Blueprint[], rest?: Blueprint) {
  const build = (shape) => (D as any)[kind](shape, rest?.decoder);
  const shape = shapeOf(keys, parts);
  if (!make.dice.oneIn(4)) return build(shape);
  return make.dice.run(
    () => build({ ...shape, gone: D.int() }).omit("gone"),
    () => build({ gone: D.int(), ...shape }).pick(...keys),
    () => build(shapeOf(keys.slice(0, 1), parts)).extend(shape),
    () => build({}).extend(D.object(shape)),
    () => build(shape).partial(),
  );
}

/** The decoder with other names for its keys in the JSON, and those names. */
function renamed(make: Maker, decoder, keys: string[]): [decoder: any, names: string[]] {
  const given = (names: string[]): [any, string[]] => [
    decoder.jsonKeys(Object.fromEntries(keys.map((key, index) => [key, names[index]]))),
    names,
  ];
  const snakeCase = keys.map((key) => key.replace("userId", "user_id").toLowerCase());
  return make.dice.run(
    () => given([...keys.slice(1), ...keys.slice(0, 1)]),
    () => given(keys.map((key, index) => (index === 0 ? `${key}_json` : key))),
    new Set(snakeCase).size === keys.length && (() => [decoder.jsonKeys("snake_case"), snakeCase]),
  );
}

export function objectOf(make: Maker, kind: ObjectKind = "object", keys = make.keys(make.dice.oneIn(8) ? 0 : 2, 5)) {
  const parts = keys.map(() => make.part());
  const rest = kind === "looseObject" && make.dice.oneIn(2) ? make.part() : undefined;
  let decoder = reshaped(make, kind, keys, parts, rest);
  let names = keys;
  if (make.allows("jsonKeys") && make.dice.oneIn(4)) [decoder, names] = renamed(make, decoder, keys);
  const hasOldName = make.allows("other names") && keys.length > 0 && make.dice.oneIn(6);
  if (hasOldName) decoder = decoder.jsonKeys({ [keys[0]]: [names[0], "old_name"] });
  const differInMoreThanCase = new Set(names.map((name) => name.toLowerCase())).size === names.length;
  const anyCase = make.allows("anyKeyCase") && differInMoreThanCase && make.dice.oneIn(6);
  const fit = (dice: Dice): Tree => {
    const members = names.map((name, index): [string, Tree | undefined] => [name, parts[index].fit(dice)]);
    if (hasOldName && dice.oneIn(2)) members[0][0] = "old_name";
    if (hasOldName && dice.oneIn(8)) members.push(["old_name", parts[0].fit(dice)]);
    if (kind === "looseObject") members.push(["more", (rest ?? integer()).fit(dice)]);
    return { ...object(members, kind !== "strictObject" && !rest), anyCase } as Tree;
  };
  if (!anyCase)
    return { decoder: make.allows("meta") && make.dice.oneIn(8) ? decoder.meta({ id: make.id() }) : decoder, fit };
  // Only the keys that are added match in any case.
  const isMixed = make.allows("anyKeyCase in extend") && kind !== "looseObject" && make.dice.oneIn(2);
  if (!isMixed) return { decoder: decoder.anyKeyCase(), fit };
  return { decoder: (D as any)[kind]({ exact: D.int().optional() }).extend(decoder.anyKeyCase()), fit };
}

function anyKeys(make: Maker, kind: "dict" | "entries"): Blueprint {
  const member = make.part();
  return { decoder: (D as any)[kind](member.decoder), fit: (dice) => membersFor(member, make.keys(0, 3, dice), dice) };
}

export const containers = {
  object: (make: Maker) => objectOf(make),
  strictObject: (make: Maker) => objectOf(make, "strictObject"),
  looseObject: (make: Maker) => objectOf(make, "looseObject"),
  dict: (make: Maker) => anyKeys(make, "dict"),
  entries: (make: Maker) => anyKeys(make, "entries"),
  array: (make: Maker) => listOf(make.part()),

  keyedDict(make: Maker): Blueprint {
    const [key, keys] = make.dice.run<[any, string[]]>(
      () => [D.literal("a", "b"), ["a", "b"]],
      () => [D.string().pattern(/^[a-m]/), ["a", "id", "constructor"]],
      make.allows("json") && (() => [D.json(D.int()), ["10", "2", "-1"]]),
      make.allows("fromStrings") && (() => [D.fromStrings(D.int()), ["10", "2", "-1"]]),
    );
    const member = make.part();
    return {
      decoder: D.dict(key, member.decoder),
      fit: (dice) => membersFor(member, dice.shuffle(keys).slice(dice.between(0, 2)), dice),
    };
  },

  nonEmptyArray(make: Maker): Blueprint {
    const item = make.part();
    return {
      decoder: D.nonEmptyArray(item.decoder),
      fit: (dice) => ({ ...itemsFor(item, dice, 1), misfits: [array([])] }),
    };
  },

  tuple(make: Maker): Blueprint {
    const items = make.dice.list(0, 3, () => make.part());
    const last = make.dice.oneIn(3) ? make.part() : undefined;
    return {
      decoder: D.tuple([...items.map(({ decoder }) => decoder), ...(last ? [last.decoder.optional()] : [])]),
      fit: (dice) => array([...items, ...(last && dice.oneIn(2) ? [last] : [])].map((item) => present(item, dice))),
    };
  },

  field(make: Maker): Blueprint {
    const steps = make.dice.list(1, 3, () => make.step());
    const inner = make.part();
    const nested = steps.reduceRight((below, step) => at(step, below), inner);
    return make.dice.oneIn(2) ? nested : { ...nested, decoder: Path.of(...steps).into(inner.decoder) };
  },

  json(make: Maker): Blueprint {
    const inner = make.part();
    return { decoder: D.json(inner.decoder), fit: (dice) => ({ kind: "embedded", document: present(inner, dice) }) };
  },
};
