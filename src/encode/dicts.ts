import type { Node, NodeOf } from "../nodes/node.js";
import { hasOwn, isArray, isObject, setOwn } from "../support/values.js";
import { Flaw, FlawCollector, Flawed, isRefused, jsonOf, refuse, required, wasTidied, wrongType } from "./flaws.js";
import { isJsonContainer, orStandIn, Verbatim, type Json, type JsonMembers } from "./json.js";
import { readBack } from "./read-back.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

/**
 * Writes a member whose key the decoder does not name, so that it is read only if it is there.
 * The result is `undefined` for a member that is `undefined`, unless the decoder can have given that for some JSON.
 */
export function writeUnnamed(write: Write, member: unknown, writing: Writing): Json | Flawed | undefined {
  if (member !== undefined) return required(write(member, writing));
  writing.trying++;
  const written = write(member, writing);
  writing.trying--;
  return isRefused(written) ? undefined : orStandIn(jsonOf(written));
}

export function dictWriter(node: NodeOf<"dict" | "keyedDict">, plan: PlanWriter): Write {
  const write = plan(node.inner);
  const writeKey = node.kind === "keyedDict" ? keyWriter(node.key, plan) : undefined;
  return (value, writing) => {
    if (!isObject(value)) return wrongType("an object", value);
    const members: JsonMembers = {};
    const keys: string[] = [];
    let flaws: FlawCollector | undefined;
    for (const name of Object.keys(value)) {
      let member = writeUnnamed(write, value[name], writing);
      if (member === undefined) continue;
      let key = writeKey ? writeKey(name, writing) : name;
      if (typeof key !== "string") [member, key] = [key, name];
      if (member instanceof Flawed && !(flaws ??= new FlawCollector(writing.listsFlaws)).collect(member, name, [key]))
        break;
      setOwn(members, key, jsonOf(member));
      if (writeKey) keys.push(key);
    }
    writing.keepOrder(members, keys);
    return flaws ? flaws.finish(members) : members;
  };
}

const KEY_UNTIDY = "tidying this key could make it equal another; tidy the keys first";
const KEY_NOT_READ_BACK = "the decoder of the keys would not read this key back; for numbers, use json(int())";

/** A key's decoder may have given a number or a bigint, which the record has turned into the string `name`. */
function keyWriter(node: Node, plan: PlanWriter): (name: string, writing: Writing) => string | Flawed {
  const write = plan(node);
  return (name, writing) => {
    const numbers = /^-?\d{1,4096}$/.test(name) ? [Number(name), BigInt(name)] : [Number(name)];
    let first: Flawed | undefined;
    for (const given of [name, ...numbers.filter((number) => String(number) === name)]) {
      writing.trying++;
      const written = required(write(given, writing));
      writing.trying--;
      const key = isRefused(written) ? undefined : asKey(written);
      if (key !== undefined && String(readBack(node, key, writing)) === name) return key;
      first ??= isRefused(written)
        ? written
        : refuse(Flaw.Unwritable, wasTidied(written) ? KEY_UNTIDY : KEY_NOT_READ_BACK);
    }
    return first as Flawed;
  };
}

function asKey(written: Written): string | undefined {
  const json = jsonOf(written) as Json;
  if (json instanceof Verbatim) return json.text.startsWith('"') ? (JSON.parse(json.text) as string) : json.text;
  return isJsonContainer(json) ? undefined : String(json);
}

export function entriesWriter(write: Write): Write {
  return (value, writing) => {
    if (!isArray(value)) return wrongType("an array", value);
    const members: JsonMembers = {};
    const keys: string[] = [];
    let flaws: FlawCollector | undefined;
    for (let index = 0; index < value.length; index++) {
      const entry = value[index];
      const key = isArray(entry) && entry.length <= 2 ? entry[0] : undefined;
      if (typeof key !== "string") return wrongType("a [key, value] pair", entry).under([], [index]);
      const member = hasOwn(members, key)
        ? refuse(Flaw.FailsCheck, "the key comes twice, and only the last would be read; remove one")
        : required(write((entry as unknown[])[1], writing));
      if (member instanceof Flawed) {
        const inEntry = member.under([], [1]);
        if (!(flaws ??= new FlawCollector(writing.listsFlaws)).collect(inEntry, index, [key])) break;
      }
      setOwn(members, key, jsonOf(member));
      keys.push(key);
    }
    writing.keepOrder(members, keys);
    return flaws ? flaws.finish(members) : members;
  };
}
