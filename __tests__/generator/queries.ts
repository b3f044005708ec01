/** The recipes for queries. Each query comes with a document that has its matches, and values that it must pass over. */
import { Decoders as D, Field, jsonPath, Path } from "dcode-ts";
import { jsonPathTexts } from "../helpers/queries.js";
import { itemsFor, membersFor } from "./containers.js";
import type { Dice } from "./dice.js";
import { present, type Blueprint, type Maker } from "./maker.js";
import { array, holding, merged, object, token, treeOf, type Tree } from "./tree.js";

type QueryWithFit = [query: any, fit: (dice: Dice) => Tree];

function queryOver(make: Maker, inner: Blueprint): QueryWithFit {
  const key = make.key();
  const each = (child: Blueprint, dice: Dice) =>
    dice.oneIn(3) ? membersFor(child, make.keys(1, 3, dice), dice) : itemsFor(child, dice, 1);
  const row = (dice: Dice) => holding(key, inner.fit(dice), dice);
  const rows = (dice: Dice) => each({ decoder: undefined, fit: row }, dice);
  // Only the rows that are "on" need to fit.
  const markedRow = (isOn: boolean, dice: Dice) =>
    merged(treeOf({ on: isOn }), holding("value", isOn ? present(inner, dice) : token(0), dice))!;
  const markedRows = (dice: Dice) => array(dice.shuffle([true, false, dice.oneIn(2)]).map((on) => markedRow(on, dice)));
  const deep = (dice: Dice, depth = 0): Tree =>
    object([
      ["numbers", treeOf([1, 2])],
      ["below", depth < 2 && dice.oneIn(2) ? array([token(0), deep(dice, depth + 1)]) : undefined],
      ["found", depth === 0 || dice.oneIn(2) ? present(inner, dice) : undefined],
    ]);
  const isFree = make.allows("what a schema cannot say");
  const isOn = Field("on", D.literal(true));

  return make.dice.run<QueryWithFit>(
    () => [Path.of().each(), (dice) => each(inner, dice)],
    () => [Path.of(key).each(), (dice) => holding(key, each(inner, dice), dice)],
    () => [Path.of().each().Then(key), rows],
    () => [Path.of().each().each(), (dice) => array(dice.list(1, 2, () => each(inner, dice)))],
    isFree && (() => [Path.of().each().where(isOn).Then("value"), markedRows]),
    isFree && (() => [Path.of().anywhere("found"), deep]),
    isFree && make.allows("key patterns") && (() => [Path.of().anywhere(/^FOU/gi), deep]),
    isFree && (() => [jsonPath("$[?@.on == true].value"), markedRows]),
    isFree && (() => [jsonPath("$..found"), deep]),
    isFree &&
      (() => [jsonPath("$[1:, -1]"), (dice) => array([token(0), ...dice.list(1, 3, () => present(inner, dice))])]),
    isFree && make.dice.oneIn(2) && (() => [jsonPath(make.dice.draw(jsonPathTexts)), rows]),
  );
}

const ending = (method: string) => (make: Maker) => {
  const inner = make.part();
  const [query, fit] = queryOver(make, inner);
  return { decoder: query[method](inner.decoder), fit };
};

export const queries = { query: ending("into"), withPaths: ending("withPaths"), first: ending("first") };
