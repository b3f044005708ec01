/** The recipes for decoders that run several others on one input, or choose among them. */
import { Decoders as D, Field, Path } from "dcode-ts";
import { functions } from "./callbacks.js";
import { at, itemsFor, objectOf, shapeOf } from "./containers.js";
import type { Dice } from "./dice.js";
import { present, type Blueprint, type Maker } from "./maker.js";
import { listed, scalars } from "./scalars.js";
import { array, holding, merged, object, string, token, treeOf, type Tree } from "./tree.js";

const decodersOf = (parts: Blueprint[]) => parts.map(({ decoder }) => decoder);

/** Decoders that can read one input. Mostly each has a key of its own, but some read what another does. */
function sideBySide(make: Maker, least: number): Blueprint[] {
  const keys = [...new Set([...make.keys(least, 4), "x", "y"])].slice(0, make.dice.between(least, 4));
  if (make.allows("what encode cannot write", "negative indexes") && make.dice.oneIn(6)) return itemsAndList(make);
  const parts = keys.map((key) => at(key, make.part()));
  if (!make.allows("what encode may refuse") || parts.length === 0 || make.dice.oneIn(2)) return parts;
  const overlapping = make.dice.run(
    () => parts[0],
    () => ({ ...parts[0], decoder: Path.of(keys[0]).optional() }),
    () => ({ ...parts[0], decoder: D.value() }),
    () => ({ ...parts[0], decoder: D.dict(D.value()) }),
    make.allows("raw") && (() => ({ ...parts[0], decoder: Path.of(keys[0]).into(D.raw()).optional() })),
    () => objectOf(make, "object", ["p", "q"]),
    make.dice.oneIn(3) && (() => make.part()),
  );
  const all = make.dice.shuffle([...parts, overlapping]);
  return make.dice.oneIn(3) ? all.map((part) => at("shared", part)) : all;
}

/** Some read an item by its index, from either end, and the last reads every item. */
function itemsAndList(make: Maker): Blueprint[] {
  const item = make.part();
  const fit = (dice: Dice) => itemsFor(item, dice, 2, 4);
  return [Field(0, item.decoder), Field(-2, item.decoder), D.array(D.value())].map((decoder) => ({ decoder, fit }));
}

function together(parts: Blueprint[], decoder): Blueprint {
  const fits = [...new Set(parts.map(({ fit }) => fit))];
  return { decoder, fit: (dice) => fits.map((fit) => fit(dice)).reduce(merged, undefined) };
}

function either(parts: Blueprint[], decoder = D.oneOf(decodersOf(parts))): Blueprint {
  return { decoder, fit: (dice) => dice.pick(parts).fit(dice) };
}

/** An object that reads its own tag. */
function withLiteral(make: Maker, key: string, tag): Blueprint {
  const body = objectOf(make, "object", make.dice.shuffle(["p", "q", "r"]).slice(1));
  const tagged = at(key, listed(D.literal(tag), [treeOf(tag)]));
  return together([tagged, body], body.decoder.extend({ [key]: D.literal(tag) }));
}

function tagged(make: Maker, hasOtherwise: boolean): Blueprint {
  const { dice } = make;
  const steps = dice.pick([["type"], ["type"], ["meta", "kind"]]);
  const tags = dice.shuffle(["a", "b", 1, true]).slice(dice.between(1, 2));
  const caseFor = (tag) =>
    dice.run(
      () => objectOf(make),
      () => at(make.key(), make.part()),
      steps.length === 1 && (() => withLiteral(make, steps[0], tag)),
      make.allows("what encode may refuse") && dice.oneIn(4) && (() => make.part()),
    );
  const areNamed = make.allows("meta") && dice.oneIn(3);
  const named = (each: Blueprint) => ({ ...each, decoder: each.decoder.meta({ id: make.id() }) });
  const cases = tags.map(caseFor).map((each) => (areNamed ? named(each) : each));
  const otherwise =
    hasOtherwise &&
    dice.run(
      () => at(steps[0], scalars.value(make)),
      () => objectOf(make),
    );
  const decoder = D.tagged(
    Path.of(...steps),
    shapeOf(tags.map(String), cases),
    otherwise ? otherwise.decoder : undefined,
  );
  const fit = (dice: Dice) => {
    const index = dice.between(otherwise ? -1 : 0, tags.length - 1);
    const tag = { ...treeOf(tags[index] ?? "unlisted"), misfits: [string("unlisted"), token(2)] };
    const holder = steps.reduceRight<Tree>((inner, step) => holding(step, inner, dice), tag);
    return merged(holder, (cases[index] ?? otherwise).fit(dice));
  };
  return { decoder, fit };
}

const MAX_LEVELS = 2;

function recursive(make: Maker): Blueprint {
  const leaf = make.part();
  const self = D.lazy(() => decoder);
  const kids = (dice: Dice, level: number, most: number) =>
    dice.list(0, level < MAX_LEVELS ? most : 0, () => build(dice, level + 1));
  const [decoder, build] = make.dice.run<[any, (dice: Dice, level: number) => Tree]>(
    () => [
      D.object({ leaf: leaf.decoder, kids: D.array(self) }),
      (dice, level) =>
        object(
          [
            ["leaf", leaf.fit(dice)],
            ["kids", array(kids(dice, level, 2))],
          ],
          true,
        ),
    ],
    () => [
      D.object({ leaf: leaf.decoder, next: self.optional() }),
      (dice, level) =>
        object(
          [
            ["leaf", leaf.fit(dice)],
            ["next", kids(dice, level, 1)[0]],
          ],
          true,
        ),
    ],
    make.allows("oneOf") &&
      (() => [
        D.oneOf([leaf.decoder, D.array(self), D.dict(self)]),
        (dice, level) =>
          dice.run(
            () => present(leaf, dice),
            () => array(kids(dice, level, 2)),
            () => object(kids(dice, level, 2).map((kid, index) => [`k${index}`, kid])),
          ),
      ]),
  );
  return { decoder: make.dice.pick([decoder, self]), fit: (dice) => build(dice, 0) };
}

export const combinations = {
  tagged: (make: Maker) => tagged(make, false),
  taggedOr: (make: Maker) => tagged(make, true),

  combine(make: Maker): Blueprint {
    const parts = sideBySide(make, 0);
    return together(parts, D.combine(decodersOf(parts)));
  },

  combineRecord(make: Maker): Blueprint {
    const parts = sideBySide(make, 1);
    const keys = [...new Set([...make.keys(5, 5), "v", "w", "x", "y"])].slice(0, parts.length);
    return together(parts, D.combine(shapeOf(keys, parts)));
  },

  mapN(make: Maker): Blueprint {
    const parts = sideBySide(make, 0);
    return together(parts, D.mapN(functions.list, ...decodersOf(parts)));
  },

  ap(make: Maker): Blueprint {
    const [first, second] = sideBySide(make, 2);
    return together([first, second], first.decoder.map(functions.curried).ap(second.decoder));
  },

  oneOf(make: Maker): Blueprint {
    const shared = make.part();
    return make.dice.run(
      () => either([shared, ...make.dice.list(0, 2, () => make.part())]),
      () => either([shared, objectOf(make), objectOf(make, "strictObject")]),
      () => either(["a", "b"].map((tag) => withLiteral(make, "type", tag))),
      () => either(make.keys(2, 3).map((key) => at(key, shared))),
      make.dice.oneIn(8) && (() => either([shared], D.oneOf([]).orElse(shared.decoder))),
    );
  },

  fallback(make: Maker): Blueprint {
    const inner = make.part();
    return { ...inner, decoder: inner.decoder.orElse(make.dice.pick([null, "", { fallback: [] }])) };
  },

  fail(make: Maker): Blueprint {
    if (!make.allows("oneOf") || make.dice.oneIn(2))
      return { decoder: D.fail("no").nullable(), fit: () => ({ ...token(null), misfits: [token(0)] }) };
    const inner = make.part();
    return { ...inner, decoder: D.oneOf([D.fail("no"), inner.decoder]) };
  },

  lazy: (make: Maker) => (make.dice.oneIn(3) ? lazily(make.part()) : recursive(make)),
};

function lazily(inner: Blueprint): Blueprint {
  return { ...inner, decoder: D.lazy(() => inner.decoder) };
}
