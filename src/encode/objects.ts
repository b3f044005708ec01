/** An object decoder is written key by key. So is a `combine` whose parts each have a place of their own. */
import { resultClass, type ResultClass } from "../evaluate/result-class.js";
import type { Node } from "../nodes/node.js";
import { namesOf, nameTest } from "../nodes/spelling.js";
import { isObjectNode, sharesResult, type ObjectNode } from "../nodes/traits.js";
import { getOwn, isObject, setOwn, type JsonObject } from "../support/values.js";
import { writeUnnamed } from "./dicts.js";
import { propertyOf } from "./equality.js";
import { Flaw, FlawCollector, Flawed, droppedIfThere, jsonOf, refuse, wrongType } from "./flaws.js";
import { mayJumpTheOrder, Omitted, type Json, type JsonMembers } from "./json.js";
import type { PlanWriter, Write, Writing } from "./writing.js";

/** How one member of the value is written. */
export interface MemberLayout {
  /** Its key in the value. */
  readonly key: string;
  /** The keys that lead to it in the JSON. */
  readonly path: readonly string[];
  /** How many of the objects on that path must be written, even if the member is omitted. */
  readonly needed: number;
  readonly write: Write;
}

/** Gives the result for a member that the shape lacks, or `undefined` if it counts as absent. */
type WriteOther = (key: string, member: unknown, writing: Writing) => Json | Flawed | undefined;

const refuseOther: WriteOther = (_, member) =>
  member === undefined ? undefined : refuse(Flaw.WrongType, "unexpected key; remove it, or use object() to drop it");

export function objectWriter(node: ObjectNode, plan: PlanWriter): Write {
  const names = namesOf(node);
  const layout = node.keys.map((key, at) => ({ key, path: [names[at]], needed: 1, write: plan(node.parts[at]) }));
  if (node.kind !== "looseObject") return layoutWriter(layout, node.kind === "strictObject" ? refuseOther : undefined);
  const rest = plan(node.rest);
  const isName = nameTest(node);
  return layoutWriter(layout, (key, member, writing) => {
    if (!isName(key)) return writeUnnamed(rest, member, writing);
    return member === undefined ? undefined : refuse(Flaw.WrongType, "another member has this key in JSON; remove it");
  });
}

/** Without `writeOther`, the members that are not in the layout are dropped. */
export function layoutWriter(layout: readonly MemberLayout[], writeOther?: WriteOther): Write {
  const keys = layout.map(({ key }) => key);
  const names = layout.map(({ path }) => path[0]);
  const mayReorder = names.some(mayJumpTheOrder);
  const mayInherit = keys.some((key) => key in Object.prototype);
  const mayBeOmitted = layout.length > 0 && layout.every(({ needed }) => needed === 0);
  const extraKeysOf = extraKeyFinder(keys);
  const newCopy = objectMaker(layout.length);

  // This keeps variables out of the writer. A deep recursion has thousands of its frames on the stack.
  const finish = (value: JsonObject, copy: JsonMembers, flaws: FlawCollector | undefined, writing: Writing) => {
    const others: string[] = [];
    for (const key of writeOther || writing.listsFlaws ? extraKeysOf(value) : []) {
      const member = writeOther ? writeOther(key, value[key], writing) : droppedIfThere(value[key]);
      if (member instanceof Flawed && !(flaws ??= new FlawCollector(writing.listsFlaws)).collect(member, key)) break;
      if (member === undefined || !writeOther) continue;
      setOwn(copy, key, jsonOf(member));
      others.push(key);
    }
    if (mayReorder || others.length > 0) writing.keepOrder(copy, names.concat(others));
    const json = mayBeOmitted && names.every((name) => getOwn(copy, name) === undefined) ? new Omitted(copy) : copy;
    return flaws ? flaws.finish(json) : json;
  };
  const alwaysFinishes = writeOther !== undefined || mayReorder || mayBeOmitted;

  return (value, writing) => {
    if (!isObject(value)) return wrongType("an object", value);
    const copy = newCopy() as JsonMembers;
    let flaws: FlawCollector | undefined;
    for (let index = 0; index < layout.length; index++) {
      const member = layout[index];
      let json = member.write(mayInherit ? propertyOf(value, member.key) : value[member.key], writing);
      if (json instanceof Flawed) {
        flaws ??= new FlawCollector(writing.listsFlaws);
        if (!flaws.collect(json, member.key, member.path)) return flaws.finish();
        json = json.json;
      }
      if (member.path.length > 1) putBelow(copy, member, json);
      else setOwn(copy, names[index], json instanceof Omitted ? undefined : json);
    }
    return alwaysFinishes || flaws || writing.listsFlaws ? finish(value, copy, flaws, writing) : copy;
  };
}

/** Puts `json` at the member's path, and makes the objects on the way. */
function putBelow(copy: JsonMembers, { path, needed }: MemberLayout, json: Json | Omitted): void {
  const depth = json instanceof Omitted ? needed - 1 : path.length - 1;
  let container = copy;
  for (let index = 0; index < depth; index++) {
    let child = getOwn(container, path[index]) as JsonMembers | undefined;
    if (!child) setOwn(container, path[index], (child = {}));
    container = child;
  }
  if (!(json instanceof Omitted)) setOwn(container, path[depth], json);
}

/** The object decoder that a node is, apart from its checks and descriptions. */
export function objectUnderChecks(node: Node): ObjectNode | undefined {
  while (sharesResult(node) && node.kind !== "fromStrings") node = node.inner;
  return isObjectNode(node) ? node : undefined;
}

const NONE: readonly string[] = [];

/** Makes a function that lists an object's keys other than `keys`. Mostly both are in the same order. */
export function extraKeyFinder(keys: readonly string[]): (object: JsonObject) => readonly string[] {
  const known = new Set(keys);
  return (object) => {
    const present = Object.keys(object);
    let matched = 0;
    for (let at = 0; at < keys.length && matched < present.length; at++) if (keys[at] === present[matched]) matched++;
    return matched === present.length ? NONE : present.filter((key) => !known.has(key));
  };
}

/** How many copies are made as `{}`. A class does not pay for a decoder that is used once. */
const PLAIN_COPIES = 16;

function objectMaker(size: number): () => JsonObject {
  let made = 0;
  let Result: ResultClass | undefined;
  return () => (Result || ++made > PLAIN_COPIES ? new (Result ??= resultClass(size))() : {});
}
