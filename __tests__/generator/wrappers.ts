/** The recipes for decoders that wrap one other decoder. */
import { compile, Decoders as D, Field, Path } from "dcode-ts";
import { functions } from "./callbacks.js";
import { at, itemsFor, listOf, objectOf } from "./containers.js";
import type { Dice } from "./dice.js";
import { present, type Blueprint, type Maker } from "./maker.js";
import { checkedScalar, listed, scalars, text } from "./scalars.js";
import { array, childrenOf, holding, NULL, object, string, token, treeOf, withChildren, type Tree } from "./tree.js";

/** For a wrapper that accepts what its decoder does. */
const around = (inner: Blueprint, wrap: (decoder) => unknown) => ({ ...inner, decoder: wrap(inner.decoder) });

/** For one that also accepts `others`, such as `null`. They are put at the decoder's focus too, if that is a member. */
function orNullish(make: Maker, wrap: (decoder) => unknown, others: (Tree | undefined)[]): Blueprint {
  const key = make.dice.oneIn(4) ? make.key() : undefined;
  const leaf = make.part();
  const inner = key === undefined ? leaf : at(key, leaf);
  const other = (dice: Dice) => (key === undefined ? dice.pick(others) : holding(key, dice.pick(others), dice));
  return { decoder: wrap(inner.decoder), fit: (dice) => (dice.oneIn(3) ? other(dice) : inner.fit(dice)) };
}

/** A decoder, and a value that it may give. */
function withOwnValue(make: Maker): [Blueprint, unknown] {
  return make.dice.run<[Blueprint, unknown]>(
    () => [scalars.int(), 0],
    () => [text(), ""],
    () => [scalars.bool(), false],
    () => [listOf(make.part()), []],
  );
}

/** The tree as a form or a query string would send it. */
function asStrings(tree: Tree, dice: Dice): Tree {
  if (tree.kind === "embedded") return tree;
  if (tree.kind === "token" && tree.text !== "null") {
    const sent = tree.text === "true" ? dice.pick(["true", "on", "1"]) : tree.text;
    return dice.oneIn(5) ? array([string(sent)]) : string(sent);
  }
  const children = childrenOf(tree).map((child) => asStrings(child, dice));
  if (tree.kind !== "array" || !dice.oneIn(4)) return withChildren(tree, children);
  return children.length === 1 && children[0].kind === "string" ? children[0] : array([string(""), ...children]);
}

function described(make: Maker, decoder) {
  if (!make.allows("meta") || make.dice.oneIn(4)) return decoder.describe("text");
  return decoder.meta(make.dice.oneIn(4) ? { title: "Title", readOnly: true } : { id: make.id(), description: "text" });
}

const truthyString = () => listed(D.string(), [string("a"), string("ab")], [string("")]);

export const wrappers = {
  optional: (make: Maker) => orNullish(make, (d) => d.optional(), [undefined]),
  nullable: (make: Maker) => orNullish(make, (d) => d.nullable(), [NULL]),
  withMessage: (make: Maker) => around(make.part(), (d) => d.withMessage("text")),
  describe: (make: Maker) => around(make.part(), (d) => described(make, d)),
  compiled: (make: Maker) => around(make.part(), compile),

  withDefault(make: Maker): Blueprint {
    const method = make.allows("omitEmpty") && make.dice.oneIn(2) ? "omitEmpty" : "withDefault";
    if (make.allows("what encode may refuse") && make.dice.oneIn(2)) {
      const fallback = make.dice.pick(["", 0, null, [], {}, { fallback: [] }]);
      return orNullish(make, (d) => d[method](fallback), [undefined, NULL]);
    }
    const [inner, own] = withOwnValue(make);
    const fit = (dice: Dice) => (dice.oneIn(2) ? dice.pick([undefined, NULL, treeOf(own)]) : inner.fit(dice));
    return { decoder: inner.decoder[method](own), fit };
  },

  ifAbsent(make: Maker): Blueprint {
    if (make.allows("what encode may refuse") && make.dice.oneIn(2)) {
      const fallback = make.dice.pick(["", 0, null, [], {}]);
      return orNullish(make, (d) => d.ifAbsent(fallback), [undefined]);
    }
    const isMade = make.dice.oneIn(3);
    const [inner, own] = isMade ? [listOf(make.part()), functions.list] : withOwnValue(make);
    return { decoder: inner.decoder.ifAbsent(own), fit: (dice) => (dice.oneIn(2) ? undefined : inner.fit(dice)) };
  },

  uniqueKeys(make: Maker): Blueprint {
    const inner = make.part();
    const marked = (tree?: Tree) => tree && { ...tree, hasUniqueKeys: true };
    return { decoder: D.uniqueKeys(inner.decoder), fit: (dice) => marked(inner.fit(dice)) };
  },

  fromStrings(make: Maker): Blueprint {
    const inner = make.part();
    const fit = (dice: Dice) => {
      const tree = inner.fit(dice);
      if (tree) return dice.oneIn(4) ? tree : asStrings(tree, dice);
      return dice.oneIn(2) ? string("") : undefined;
    };
    return { decoder: D.fromStrings(inner.decoder), fit };
  },

  map(make: Maker): Blueprint {
    const isOneWay = make.allows("what encode cannot write") && make.dice.oneIn(2);
    return around(make.part(), (d) => d.map(functions.wrap, isOneWay ? undefined : functions.unwrap));
  },

  tryMap(make: Maker): Blueprint {
    const isOneWay = make.allows("what encode cannot write") && make.dice.oneIn(2);
    const inner = listed(D.value(), [string("a"), string("")], [token(1)]);
    const mapped = (d) => d.tryMap(functions.onlyStrings, isOneWay ? undefined : functions.same);
    return around(make.dice.oneIn(3) ? at(make.key(), inner) : inner, mapped);
  },

  check(make: Maker): Blueprint {
    const truthy = () => (make.dice.oneIn(2) ? truthyString() : objectOf(make));
    const callsBack = make.allows("what a schema cannot say");
    return make.dice.run(
      () => checkedScalar(make),
      () => checkedScalar(make),
      () => {
        const item = make.part();
        const fit = (dice: Dice) => ({ ...itemsFor(item, dice, 1, 2), misfits: [array([]), itemsFor(item, dice, 3)] });
        return { decoder: D.array(item.decoder).min(1).max(2), fit };
      },
      callsBack && (() => around(truthy(), (d) => d.refine(functions.isTruthy, "falsy"))),
      callsBack && (() => around(truthy(), (d) => d.refine(functions.isTruthy, "falsy", make.step()))),
      callsBack && (() => around(truthy(), (d) => d.check(functions.noFalsy))),
    );
  },

  into(make: Maker): Blueprint {
    const inner = make.part();
    const key = make.key();
    const whole = (dice: Dice) => present(inner, dice);
    const member = (dice: Dice) => holding(key, whole(dice), dice);
    return make.dice.run<Blueprint>(
      () => ({ decoder: D.value().into(inner.decoder), fit: whole }),
      () => ({ decoder: Path.of(key).optional().into(inner.decoder), fit: member }),
      () => ({ decoder: Path.of(key).describe("text").into(inner.decoder), fit: member }),
      () => around(listOf(inner), (d) => d.into(D.array(D.value().optional()))),
      () => around(scalars.email(), (d) => D.string().min(1).into(d)),
      () => around(listOf(make.leaf()), (d) => D.value().map(functions.same, functions.same).into(d)),
      make.dice.oneIn(3) && (() => around(inner, (d) => d.into(make.part().decoder))),
    );
  },

  andThen(make: Maker): Blueprint {
    // `pickNext` reads the member "a" after an object, and a number after anything else.
    const inner = make.part();
    const fit = (dice: Dice) =>
      object(
        [
          ["a", present(scalars.value(make), dice)],
          ["first", inner.fit(dice)],
        ],
        true,
      );
    return make.dice.run<Blueprint>(
      () => ({ decoder: D.combine([Field("first", inner.decoder)]).andThen(functions.pickNext), fit }),
      () => around(scalars.float64(make), (d) => d.andThen(functions.pickNext)),
    );
  },
};
