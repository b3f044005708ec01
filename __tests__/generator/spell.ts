/** Writes a tree as JSON text, in one of the many ways that mean the same to its decoder. */
import type { Dice } from "./dice.js";
import { string, treeOf, type Member, type Tree } from "./tree.js";

/** What a decoder must pass over: the value of another key, or the first value of a key that comes twice. */
const NOISE = [0, -1.5e-7, "x", 'é\n"😀', null, true, [], {}, [1, [2, {}]], { z: { y: [null, "]}"] } }].map(treeOf);
const OTHER_KEYS = ["other", "zz", "aa", "idx", "ü", "another key, and a rather long one"];
const SPACES = ["", "", "", " ", "\t", "\r\n", "\n      "];

/** Each kind of untidiness is on for about a third of the texts, so that tidy texts are common too. */
export function spell(tree: Tree, dice: Dice, mayRepeatKeys = true): string {
  const [shuffles, addsSpace, escapes, addsKeys, repeatsKeys, changesCase] = dice.list(6, 6, () => dice.oneIn(3));
  const space = () => (addsSpace ? dice.pick(SPACES) : "");

  function quoted(text: string): string {
    if (!escapes || dice.oneIn(2)) return JSON.stringify(text);
    const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const plain = (character: string) => JSON.stringify(character).slice(1, -1).replace("/", "\\/");
    return `"${Array.from(text, (each) => (dice.oneIn(3) ? each.split("").map(escaped).join("") : plain(each))).join("")}"`;
  }

  function membersOf(tree: Tree & { kind: "object" }, mayRepeat: boolean): Member[] {
    let members = [...tree.members];
    if (changesCase && tree.anyCase) members = members.map(([key, value]) => [inOtherCase(key), value]);
    if (addsKeys && tree.takesOthers) {
      for (const key of dice.shuffle(OTHER_KEYS).slice(0, dice.between(0, 2)))
        members.splice(dice.between(0, members.length), 0, [key, dice.pick(NOISE)]);
    }
    if (shuffles) members = dice.shuffle(members);
    if (repeatsKeys && mayRepeat && members.length > 0 && dice.oneIn(2)) {
      const at = dice.between(0, members.length - 1);
      members.splice(dice.between(0, at), 0, [members[at][0], dice.pick([...NOISE, members[at][1]])]);
    }
    return members;
  }

  function write(tree: Tree, mayRepeat: boolean): string {
    mayRepeat &&= !tree.hasUniqueKeys;
    const padded = (child: Tree) => space() + write(child, mayRepeat) + space();
    switch (tree.kind) {
      case "token":
        return tree.text;
      case "string":
        return quoted(tree.value);
      case "embedded":
        return quoted(padded(tree.document));
      case "array":
        return `[${tree.items.map(padded).join() || space()}]`;
      case "object": {
        const members = membersOf(tree, mayRepeat).map(([key, value]) => `${padded(string(key))}:${padded(value)}`);
        return `{${members.join() || space()}}`;
      }
    }
  }

  return space() + write(tree, mayRepeatKeys) + space();
}

function inOtherCase(key: string): string {
  return key === key.toUpperCase() ? key.toLowerCase() : key.toUpperCase();
}
