/**
 * Generates a reader from a selection: one function for each object and array in it. Each takes the `cursor`, the index
 * `at` of its opening bracket, and the `depth` of containers around it. For `object({ id: int() })`, it is like this:
 *
 *     let v0;
 *     for (each member) {
 *       if (the bytes are `"id"`) v0 = numberAt(cursor, at);
 *       else skipValue(cursor, at);
 *     }
 *     return { id: v0 };
 */
import { resultClass } from "../../evaluate/result-class.js";
import { joinEnds } from "../../input/partial-array.js";
import { Byte } from "../../scan/grammar.js";
import { Keep, readsItems, readsMembers, type ChildSelection, type Selection } from "../../scan/selection.js";
import { bytes, words } from "../../scan/window.js";
import { cached } from "../../support/cache.js";
import { setOwn } from "../../support/values.js";
import { SourceCode } from "../source-code.js";
import type { ReaderCursor } from "./cursor.js";
import { KeyFinder, matchKeys, OTHER_MEMBER, keyAt, type WindowNames } from "./keys.js";
import { open, pass, skipValue } from "./skip.js";
import { stringAt } from "./strings.js";
import { exactNumberAt, numberAt, shallowValueAt, scanPart } from "./values.js";

export type ReadValue = (cursor: ReaderCursor, at: number, depth: number) => unknown;

// These bound the code, also for a recursive decoder with endlessly many selections. What is left over takes the slow way.
const MAX_CHILDREN = 200;
const MAX_PARTS = 2000;

/** It is `undefined` if code cannot be generated, or if the whole text would take the slow way. */
export function generateReadValue(root: Selection): ReadValue | undefined {
  return suitsReader(root) ? new ReaderGenerator().generate(root) : undefined;
}

/** A descent needs the scanner's pruning. A container whose text and children are both read needs its numbering. */
function suitsReader(selection: Selection): boolean {
  const hasChildren = readsMembers(selection) || readsItems(selection);
  const needsScanner = selection.keep & (Keep.Descent | Keep.AnyContainerText);
  return !hasChildren || (!needsScanner && childCountOf(selection) <= MAX_CHILDREN);
}

function childCountOf({ keys, indexes }: Selection): number {
  return (keys?.byKey.size ?? 0) + (keys?.anyCase?.size ?? 0) + (indexes?.size ?? 0);
}

class ReaderGenerator {
  private readonly code = new SourceCode();
  private readonly window: WindowNames = { bytes: this.code.bind(bytes), words: this.code.bind(words) };
  private readonly names = new Map<unknown, string>();
  /** The selections that have functions, each with the number in their names. */
  private readonly numbers = new Map<Selection, number>();
  private parts = 0;

  generate(root: Selection): ReadValue | undefined {
    const lines = [`return (cursor, at, depth) => ${this.value(root, "depth")};`];
    // The loop also visits the selections that it adds.
    for (const [selection, number] of this.numbers) {
      if (readsMembers(selection))
        lines.push(`function object${number}(cursor, at, depth) {`, ...this.object(selection), "}");
      if (readsItems(selection))
        lines.push(`function array${number}(cursor, at, depth) {`, ...this.array(selection), "}");
    }
    return this.code.run(lines) as ReadValue | undefined;
  }

  private name(value: unknown): string {
    return cached(this.names, value, () => this.code.bind(value));
  }

  /** An expression that reads the value at `at`. It tries the types that the selection expects first. */
  private value(selection: Selection, depth = "depth + 1"): string {
    const { keep } = selection;
    const first = `${this.window.bytes}[at]`;
    const choices: string[] = [];
    if (readsMembers(selection) || readsItems(selection)) {
      const number = this.numberOf(selection);
      if (number === undefined) return `${this.name(scanPart)}(cursor, at, ${depth}, ${this.name(selection)})`;
      if (readsMembers(selection))
        choices.push(`${first} === ${Byte.OpenBrace} ? object${number}(cursor, at, ${depth})`);
      if (readsItems(selection))
        choices.push(`${first} === ${Byte.OpenBracket} ? array${number}(cursor, at, ${depth})`);
    }
    if (keep & Keep.String && !(keep & Keep.Text))
      choices.push(`${first} === ${Byte.Quote} ? ${this.name(stringAt)}(cursor, at)`);
    if (keep & Keep.Number && !(keep & Keep.Text)) {
      const read =
        keep & Keep.Digits ? `${this.name(exactNumberAt)}(cursor, at, ${keep})` : `${this.name(numberAt)}(cursor, at)`;
      choices.push(`${first} >= ${Byte.Minus} && ${first} <= ${Byte.Nine} ? ${read}`);
    }
    return [...choices, `${this.name(shallowValueAt)}(cursor, at, ${depth}, ${keep})`].join(" : ");
  }

  private numberOf(selection: Selection): number | undefined {
    const { numbers } = this;
    if (!numbers.has(selection) && suitsReader(selection) && this.parts < MAX_PARTS) {
      numbers.set(selection, numbers.size);
      this.parts += 1 + childCountOf(selection);
    }
    return numbers.get(selection);
  }

  /** Statements that hand the value at `at` to `store`, or skip it, and move `at` past it. */
  private child(child: ChildSelection | undefined, store: (value: string) => string): string {
    if (!child) return `at = ${this.name(skipValue)}(cursor, at, depth + 1);`;
    return `${store(this.value(child.selection))}; at = cursor.after;`;
  }

  /** The usual case stands in the code itself, since the optimizer inlines only a few calls into each function. */
  private pass(separator: Byte): string {
    const { bytes } = this.window;
    const isBare = `${bytes}[at] === ${separator} && ${bytes}[at + 1] > ${Byte.Space}`;
    return `at = ${isBare} ? at + 1 : ${this.name(pass)}(cursor, at, ${separator});`;
  }

  /** Statements that run `entry` for each item or member, and move the cursor past the closing bracket. */
  private loop(closer: Byte, entry: string[]): string[] {
    const { bytes } = this.window;
    return [
      `at = ${this.name(open)}(cursor, at, depth);`,
      `if (${bytes}[at] !== ${closer}) for (;;) {`,
      ...entry,
      `if (${bytes}[at] <= ${Byte.Space}) at = cursor.skipSpace(at);`,
      `if (${bytes}[at] === ${closer}) break;`,
      this.pass(Byte.Comma),
      "}",
      "cursor.after = at + 1;",
    ];
  }

  /**
   * If only named keys are read, each has a variable, and every object from this place has one layout. An absent member
   * is `undefined` there. Otherwise the object gets its keys as they come, since their order or spelling may matter.
   */
  private object(selection: Selection): string[] {
    const { keys: table, otherKeys } = selection;
    const named = [...(table?.byKey.values() ?? [])];
    const keys = named.map(({ key }) => this.name(key));
    const hasVariables = !otherKeys && !table?.anyCase;
    const finder = this.name(new KeyFinder(table));
    const storeUnderKey = (value: string) => `${this.name(setOwn)}(object, key, ${value})`;
    const members = [
      ...named.map(({ value: child }, at) =>
        this.child(child, (value) => `${hasVariables ? `v${at}` : `object[${keys[at]}]`} = ${value}`),
      ),
      ...Array.from(table?.anyCase?.values() ?? [], (child) => this.child(child, storeUnderKey)),
    ];
    // Assigning such a key would run a setter, as `__proto__` has, or throw if the prototype is frozen.
    const isInherited = ["false", ...keys.map((key) => `${key} in Object.prototype`)].join(" || ");
    return [
      `if (${isInherited}) return ${this.name(scanPart)}(cursor, at, depth, ${this.name(selection)});`,
      hasVariables ? `let ${keys.map((_, at) => `v${at}`).join()};` : "const object = {};",
      ...this.loop(Byte.CloseBrace, [
        `let key, member = ${OTHER_MEMBER};`,
        matchKeys(
          named.map(({ key }) => key),
          this.window,
        ),
        `if (member === ${OTHER_MEMBER}) {`,
        `key = ${otherKeys ? this.name(keyAt) : `${finder}.readIfWanted`}(cursor, at); at = cursor.after;`,
        table ? `if (key !== undefined) member = ${finder}.find(key);` : "",
        "}",
        this.pass(Byte.Colon),
        switchOver("member", members.entries(), this.child(otherKeys, storeUnderKey)),
      ]),
      ...(hasVariables
        ? [
            `const object = new ${this.name(resultClass(keys.length))}();`,
            ...keys.map((key, at) => `object[${key}] = v${at};`),
          ]
        : []),
      "return object;",
    ];
  }

  /** For a negative index it keeps every item, and not only the last ones as the scanner does. */
  private array({ indexes, head, otherItems }: Selection): string[] {
    const store = (value: string) => (otherItems ? `items.push(${value})` : `items[count] = ${value}`);
    const indexed = Array.from(indexes ?? [], ([index, child]): [number, string] => [index, this.child(child, store)]);
    return [
      "const items = [];",
      "let count = 0;",
      ...this.loop(Byte.CloseBracket, [switchOver("count", indexed, this.child(otherItems, store)), "count++;"]),
      otherItems ? "" : `${this.name(joinEnds)}(items, count, ${head}, undefined);`,
      "return items;",
    ];
  }
}

function switchOver(variable: string, cases: Iterable<[number, string]>, otherwise: string): string {
  const lines = Array.from(cases, ([value, statements]) => `case ${value}: ${statements} break;`);
  return [`switch (${variable}) {`, ...lines, `default: ${otherwise}`, "}"].join("\n");
}
