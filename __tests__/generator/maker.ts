import type { Kind } from "../../src/nodes/node.js";
import type { Dice } from "./dice.js";
import { NULL, type Tree } from "./tree.js";

/** A decoder, and how to make documents for it. */
export interface Blueprint {
  readonly decoder: any;
  /** A document that the decoder nearly always accepts. `undefined` stands for an absent value. */
  readonly fit: (dice: Dice) => Tree | undefined;
}

export type Recipe = (make: Maker) => Blueprint;

/** What a test can ask the generator to leave out: a kind of node, or one of these ways to use some. */
export type Feature =
  | Kind
  | "jsonKeys"
  | "anyKeyCase"
  | "anyKeyCase in extend"
  | "other names"
  | "omitEmpty"
  | "meta"
  | "key patterns"
  | "untidy text"
  | "negative indexes"
  | "keys that Ajv mishandles"
  | "numbers that a double rounds"
  | "repeated keys"
  | "what encode cannot write"
  | "what encode may refuse"
  | "what a schema cannot say";

/** What gives another result for a text than for its parsed value. */
export const SEES_THE_TEXT: Feature[] = ["raw", "decimal", "uniqueKeys", "numbers that a double rounds"];

/** What cannot run backwards. */
export const ONE_WAY: Feature[] = ["andThen", "mapN", "ap", "query", "withPaths", "first", "what encode cannot write"];

const USUAL_KEYS = ["a", "b", "c", "id", "name", "userId", "created_at", "a_rather_long_key_of_more_than_32_bytes"];
const ODD_KEYS = ["A", "É", "é", "0", "1", "😀", 'q"\\', "constructor", "length", "\ufffd"];
const KEYS_THAT_AJV_MISHANDLES = ["", "__proto__", "\ud83d"];

const MAX_DEPTH = 5;

/** Makes the parts of one decoder. It has room for so many decoders with parts, and after those gives only leaves. */
export class Maker {
  /** Every part so far. A failing case is shrunk by trying these on their own. */
  readonly parts: Blueprint[] = [];
  private depth = 0;
  private ids = 0;

  constructor(
    readonly dice: Dice,
    private room: number,
    private readonly recipes: { leaves: Recipe[]; branches: Recipe[] },
    private readonly without: readonly Feature[],
  ) {}

  allows(...features: Feature[]): boolean {
    return !features.some((feature) => this.without.includes(feature));
  }

  /** A decoder of any kind. */
  part(): Blueprint {
    const branches = this.room > 0 && this.depth < MAX_DEPTH && !this.dice.oneIn(3);
    return branches ? this.follow(this.dice.pick(this.recipes.branches)) : this.leaf();
  }

  leaf(): Blueprint {
    return this.dice.pick(this.recipes.leaves)(this);
  }

  follow(recipe: Recipe): Blueprint {
    this.room--;
    this.depth++;
    const blueprint = recipe(this);
    this.depth--;
    this.parts.push(blueprint);
    return blueprint;
  }

  /** There are few keys, so that two decoders often read the same one. */
  key(dice = this.dice): string {
    if (!dice.oneIn(6)) return dice.pick(USUAL_KEYS);
    return dice.pick(this.allows("keys that Ajv mishandles") ? [...ODD_KEYS, ...KEYS_THAT_AJV_MISHANDLES] : ODD_KEYS);
  }

  /** Different keys, at most `most` of them. */
  keys(least: number, most: number, dice = this.dice): string[] {
    return [...new Set(dice.list(least, most, () => this.key(dice)))];
  }

  /** An `id` that no other part has. */
  id(): string {
    return `Id${++this.ids}`;
  }

  step(): string | number {
    if (!this.dice.oneIn(4)) return this.key();
    if (!this.allows("what encode cannot write")) return 0;
    return this.dice.between(this.allows("negative indexes") ? -2 : 0, 2);
  }
}

/** A document for a place where no value can be absent, such as an item of an array. */
export function present({ fit }: Blueprint, dice: Dice): Tree {
  return fit(dice) ?? fit(dice) ?? fit(dice) ?? fit(dice) ?? NULL;
}
