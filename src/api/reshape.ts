/** The methods that make an object decoder from another: `.extend`, `.pick`, `.jsonKeys` and their kin. */
import { isDecoder, NODE } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import { withoutId } from "../nodes/meta.js";
import { KEY_STYLES, methodOf, type Node, type NodeData, type ObjectShape, type Wrapper } from "../nodes/node.js";
import { clashOf, matchesAnyCase, namesOf } from "../nodes/spelling.js";
import { isObjectNode, isTransparent, sharesFocus, sharesResult, type ObjectNode } from "../nodes/traits.js";
import { isArray, isObject } from "../support/values.js";
import { listSome, quote } from "../support/wording.js";
import { checkMessage, checkRecord, misuse } from "./arguments.js";
import { inStyle, type KeyStyle } from "./key-styles.js";

interface Member {
  readonly part: Node;
  /** Its key in the JSON. */
  readonly name: string;
  readonly otherNames?: readonly string[] | undefined;
  readonly isGiven: boolean;
  readonly anyCase: boolean;
}

/** An object decoder taken apart. A method changes the members or the settings, and then puts it together again. */
class Struct {
  /** By their keys in the result, in order. */
  readonly members: Map<string, Member>;
  style: KeyStyle | undefined;
  anyCase: boolean;
  private readonly object: ObjectNode;
  /** The decoders around the object, the innermost first. */
  readonly wrappers: Wrapper[] = [];

  constructor(
    node: Node,
    private readonly method: string,
  ) {
    for (; sharesResult(node); node = node.inner) this.wrappers.push(node);
    this.wrappers.reverse();
    if (!isObjectNode(node)) throw notAnObject(node, method);
    this.object = node;
    this.members = membersOf(node);
    this.style = node.spelling?.style;
    this.anyCase = node.spelling?.anyCase ?? false;
  }

  has(kind: Node["kind"]): boolean {
    return this.wrappers.some((wrapper) => wrapper.kind === kind);
  }

  /** A check may name a key that is gone or has changed. */
  refuseChecks(what = `.${this.method}()`): this {
    if (!this.has("check")) return this;
    throw new TypeError(
      `${what} cannot follow .refine() or .check(), which may rely on the keys as they are; reshape first, and add the check afterwards`,
    );
  }

  memberAt(key: string, example: string): Member {
    const member = this.members.get(key);
    if (!member) throw new TypeError(`The object has no key ${quote(key)}; write .${this.method}(${example})`);
    return member;
  }

  /** Without `keepsTexts`, a description goes, and so does a message that is not for a check. An `id` always goes. */
  assemble(keepsTexts = false): NodeData {
    let node: NodeData = { ...this.object, ...this.shape() };
    let isChecked = false;
    for (const wrapper of this.wrappers) {
      isChecked ||= wrapper.kind === "check";
      const isText = wrapper.kind === "describe" || (wrapper.kind === "withMessage" && !isChecked);
      if (keepsTexts || !isText)
        node = { ...(wrapper.kind === "describe" ? withoutId(wrapper) : wrapper), inner: makeNode(node) };
    }
    return node;
  }

  private shape(): ObjectShape {
    const { style, anyCase } = this;
    const members = Array.from(this.members.values());
    const keys = Object.freeze(Array.from(this.members.keys()));
    const parts = Object.freeze(members.map(({ part }) => part));
    const names = Object.freeze(members.map(({ name }) => name));
    const isGiven = Object.freeze(members.map((member) => member.isGiven));
    const isMixed = !anyCase && members.some((member) => member.anyCase);
    const isRenamed = isGiven.includes(true) || names.some((name, at) => name !== keys[at]);
    if (!style && !anyCase && !isMixed && !isRenamed) return { keys, parts, spelling: undefined };
    const someInAnyCase = isMixed ? Object.freeze(members.map((member) => member.anyCase)) : undefined;
    const hasOtherNames = members.some((member) => member.otherNames?.length);
    const otherNames = hasOtherNames ? Object.freeze(members.map((member) => member.otherNames ?? [])) : undefined;
    const spelling = Object.freeze({ names, isGiven, style, anyCase, someInAnyCase, otherNames });
    const clash = clashOf(spelling);
    if (!clash) return { keys, parts, spelling };
    const [first, second] = clash.indexes.map((index) => quote(keys[index]));
    throw new TypeError(
      `The keys ${first} and ${second} would both be ${quote(clash.name)} in JSON; first give one of them another name, with .jsonKeys({ key: "name" })`,
    );
  }
}

function notAnObject(node: Node, method: string): TypeError {
  const needs = `.${method}() needs the plain result of object(), strictObject() or looseObject()`;
  if (node.kind === "combineRecord")
    return new TypeError(`${needs}, not of combine(); to rename keys, use .jsonKeys()`);
  if (!sharesFocus(node)) return new TypeError(`${needs}, and this is another decoder`);
  const call = methodOf(node);
  return new TypeError(`${needs}, not of .${call}(); reshape first, and call .${call}() afterwards`);
}

function membersOf(shape: ObjectShape): Map<string, Member> {
  const names = namesOf(shape);
  return new Map(
    shape.keys.map((key, at) => [
      key,
      {
        part: shape.parts[at],
        name: names[at],
        otherNames: shape.spelling?.otherNames?.[at],
        isGiven: shape.spelling?.isGiven[at] ?? false,
        anyCase: matchesAnyCase(shape.spelling, at),
      },
    ]),
  );
}

export function extended(node: Node, more: unknown): NodeData {
  const struct = new Struct(node, "extend");
  const other = isDecoder(more) ? new Struct(more[NODE], "extend") : undefined;
  if (other?.wrappers.some((wrapper) => isLostIn(struct, wrapper))) {
    throw new TypeError(
      "The argument of .extend() would lose its .refine(), .check() or uniqueKeys(); reshape first, and add that afterwards",
    );
  }
  const added = other?.members ?? membersOf(checkRecord(more, ".extend()"));
  const hasOwnNames = !!other?.style || Array.from(added).some(([key, { name, isGiven }]) => isGiven || name !== key);
  const readsStrings = other?.has("fromStrings") && !struct.has("fromStrings");
  for (const [key, member] of added) {
    const replaced = struct.members.get(key);
    if (replaced) struct.refuseChecks(`An .extend() that replaces the key ${quote(key)}`);
    const spelt = hasOwnNames ? member : (replaced ?? { name: inStyle(key, struct.style), isGiven: false });
    const part = readsStrings ? makeNode({ kind: "fromStrings", inner: member.part }) : member.part;
    struct.members.set(key, { ...spelt, part, anyCase: member.anyCase || replaced?.anyCase === true });
  }
  return struct.assemble();
}

/** Whether a wrapper of the argument of `.extend` has a rule that the result would lack. A `fromStrings` goes to each member. */
function isLostIn(struct: Struct, wrapper: Wrapper): boolean {
  if (isTransparent(wrapper) || wrapper.kind === "fromStrings") return false;
  return wrapper.kind === "check" || !struct.has(wrapper.kind);
}

export function withKeys(node: Node, method: "pick" | "omit", given: readonly unknown[]): NodeData {
  const struct = new Struct(node, method).refuseChecks();
  const keys = new Set(given.map(String));
  for (const key of keys) struct.memberAt(key, '"a", "b"');
  for (const key of struct.members.keys()) if (keys.has(key) !== (method === "pick")) struct.members.delete(key);
  return struct.assemble();
}

export function allOptional(node: Node): NodeData {
  const struct = new Struct(node, "partial").refuseChecks();
  for (const [key, member] of struct.members) {
    struct.members.set(key, { ...member, part: makeNode({ kind: "optional", inner: member.part }) });
  }
  return struct.assemble();
}

export function withJsonKeys(node: Node, given: unknown): NodeData {
  const struct = new Struct(node, "jsonKeys").refuseChecks();
  const style = KEY_STYLES.find((each) => each === given);
  if (style) {
    struct.style = style;
    for (const [key, member] of struct.members) {
      if (!member.isGiven) struct.members.set(key, { ...member, name: inStyle(key, style) });
    }
  } else if (isObject(given) && !isDecoder(given)) {
    for (const [key, name] of Object.entries(given)) {
      const member = struct.memberAt(key, '{ programKey: "json_key" }');
      if (name === undefined) continue;
      struct.members.set(key, { ...member, ...checkNames(name, key), isGiven: true });
    }
  } else {
    const styles = `the styles are ${listSome(KEY_STYLES, KEY_STYLES.length)}`;
    if (typeof given === "string") throw new TypeError(`.jsonKeys() has no style ${quote(given)}; ${styles}`);
    throw misuse("The argument of .jsonKeys()", "a style or an object of names", given, styles);
  }
  return struct.assemble(true);
}

function checkNames(given: unknown, key: string): Pick<Member, "name" | "otherNames"> {
  const names = Array.from(isArray(given) ? given : [given], (name) => checkMessage(name, `The name of ${quote(key)}`));
  if (names.length === 0) throw new TypeError(`The list of names for ${quote(key)} is empty; give it at least one`);
  return { name: names[0], otherNames: Object.freeze(names.slice(1)) };
}

export function inAnyKeyCase(node: Node): NodeData {
  const struct = new Struct(node, "anyKeyCase").refuseChecks();
  struct.anyCase = true;
  return struct.assemble(true);
}
