/** The generator of the property tests. It makes a decoder together with texts that it accepts, and some that are spoilt. */
import fc from "fast-check";
import type { Kind } from "../../src/nodes/node.js";
import { document, exactDocument } from "../helpers/documents.js";
import { combinations } from "./combinations.js";
import { containers, listOf, objectOf } from "./containers.js";
import { Dice } from "./dice.js";
import { Maker, present, type Blueprint, type Feature, type Recipe } from "./maker.js";
import { queries } from "./queries.js";
import { checkedScalar, scalars } from "./scalars.js";
import { sourceOf } from "./source.js";
import { spell } from "./spell.js";
import { spoil } from "./spoil.js";
import { wrappers } from "./wrappers.js";

/** `npm run typecheck` names a kind that has no recipe. */
const RECIPES: Record<Kind, Recipe> = { ...scalars, ...containers, ...wrappers, ...combinations, ...queries };

export interface Case {
  readonly decoder: any;
  /** Of eight texts, five fit the decoder, two are spoilt in one place, and the last is made without a look at it. */
  readonly texts: string[];
}

/** The kinds that a test gets, if it asks to do without these features. */
export function kindsWithout(without: readonly Feature[]): Kind[] {
  return (Object.keys(RECIPES) as Kind[]).filter((kind) => !without.includes(kind));
}

/** How many decoders with parts one case has at most. */
const MAX_SIZE = 12;

export class Cases extends fc.Arbitrary<Case> {
  private readonly recipes: { leaves: Recipe[]; branches: Recipe[] };

  /** With `onlyLeaf`, that decoder stands wherever a leaf may be of any kind. */
  constructor(
    private readonly without: readonly Feature[] = [],
    onlyLeaf?: unknown,
  ) {
    super();
    const kinds = kindsWithout(without);
    const recipesOf = (some: Kind[]) => some.map((kind) => RECIPES[kind]);
    this.recipes = {
      // What real decoders mostly consist of is listed twice.
      leaves: [...recipesOf(kinds.filter((kind) => kind in scalars)), scalars.int, scalars.string, checkedScalar],
      branches: recipesOf([...kinds.filter((kind) => !(kind in scalars)), "object", "array", "optional"]),
    };
    if (onlyLeaf) this.recipes.leaves = [() => ({ decoder: onlyLeaf, fit: () => undefined })];
  }

  generate(random: fc.Random): fc.Value<Case> {
    const dice = new Dice(random);
    const make = new Maker(dice, dice.between(2, MAX_SIZE), this.recipes, this.without);
    const root = dice.run(
      () => make.follow(dice.pick(this.recipes.branches)),
      () => make.follow(objectOf),
      () => listOf(make.follow(objectOf)),
      () => listOf(make.follow(dice.pick(this.recipes.branches))),
    );
    return new fc.Value(this.caseOf(root, dice), { parts: make.parts, random: random.clone() });
  }

  /** Tries each part of the decoder on its own, the innermost first, with new texts. */
  shrink(_: Case, context: any): fc.Stream<fc.Value<Case>> {
    if (!context) return fc.Stream.nil();
    const dice = new Dice(context.random);
    const tries: Blueprint[] = context.parts.flatMap((part) => Array(20).fill(part));
    return fc.Stream.of(...tries).map((part) => new fc.Value(this.caseOf(part, dice), undefined));
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the type of the result names it
  canShrinkWithoutContext(_: unknown): _ is Case {
    return false;
  }

  private caseOf(blueprint: Blueprint, dice: Dice): Case {
    const { decoder } = blueprint;
    const allows = (feature: Feature) => !this.without.includes(feature);
    const fitting = dice.list(5, 5, () => present(blueprint, dice));
    const trees = [...fitting, ...fitting.slice(0, 2).map((tree) => spoil(tree, dice))];
    const blind = dice.draw(allows("numbers that a double rounds") ? document : exactDocument);
    const texts = [...trees.map((tree) => spell(tree, dice, allows("repeated keys"))), blind];
    const shown = () => `${sourceOf(decoder)}\n${texts.map((text) => JSON.stringify(text)).join("\n")}`;
    return { decoder, texts, [fc.toStringMethod]: shown } as Case;
  }
}
