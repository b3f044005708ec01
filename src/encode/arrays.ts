import { requiredLength } from "../nodes/focus.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { isLongList } from "../support/routes.js";
import { isArray } from "../support/values.js";
import { countItems } from "../support/wording.js";
import { altered, Flaw, FlawCollector, Flawed, jsonOf, refuse, replaced, required, wrongType } from "./flaws.js";
import { mayEndEarly, Omitted, type Json } from "./json.js";
import type { PlanWriter, Write } from "./writing.js";

/** `planForLongList` plans the items of an array that is by itself worth generated code. */
export function arrayWriter(
  node: NodeOf<"array" | "nonEmptyArray">,
  plan: PlanWriter,
  planForLongList: PlanWriter,
): Write {
  const ordinary = plan(node.inner);
  const nonEmpty = node.kind === "nonEmptyArray";
  return (value, writing) => {
    if (!isArray(value)) return wrongType("an array", value);
    if (nonEmpty && value.length === 0) return refuse(Flaw.FailsCheck, "expected at least 1 item, got none");
    const writeItem = isLongList(value.length, writing.run.depth) ? planForLongList(node.inner) : ordinary;
    const items: Json[] = [];
    let flaws: FlawCollector | undefined;
    for (let index = 0; index < value.length; index++) {
      let item = writeItem(value[index], writing);
      if (typeof item === "object" && (item = required(item)) instanceof Flawed) {
        if (!(flaws ??= new FlawCollector(writing.listsFlaws)).collect(item, index)) break;
        item = item.json;
      }
      items.push(item as Json);
    }
    return flaws ? flaws.finish(items) : items;
  };
}

export function tupleWriter(parts: readonly Node[], plan: PlanWriter): Write {
  const writers = parts.map(plan);
  return (value, writing) => {
    if (!isArray(value)) return wrongType("an array", value);
    if (value.length > parts.length) return wrongLength(parts.length, value);
    const items: (Json | Omitted)[] = [];
    let flaws: FlawCollector | undefined;
    for (let index = 0; index < parts.length; index++) {
      const item = writers[index](value[index], writing);
      if (item instanceof Flawed && !(flaws ??= new FlawCollector(writing.listsFlaws)).collect(item, index)) break;
      items.push(jsonOf(item));
    }
    if (flaws?.hasRefusal) return flaws.finish();
    const json = items.some(isOmitted) ? withoutOmitted(items, requiredLength(parts, writing.run.targets)) : items;
    // A short value reads back longer: `[]` as `[undefined]`.
    const written = value.length < parts.length && isArray(json) ? altered(json) : json;
    return flaws ? replaced(flaws.finish(), written) : written;
  };
}

const isOmitted = (item: Json | Omitted) => item instanceof Omitted;

/** Items at the end are left out, down to `least` of them. Any other omitted item needs its stand-in. */
function withoutOmitted(items: (Json | Omitted)[], least: number): Json[] | Flawed {
  while (items.length > least && mayEndEarly(items[items.length - 1])) items.pop();
  const filled = items.map(required);
  const index = filled.findIndex((item) => item instanceof Flawed);
  return index < 0 ? (filled as Json[]) : (filled[index] as Flawed).under([index]);
}

export function wrongLength(length: number, value: readonly unknown[]): Flawed {
  return refuse(Flaw.WrongType, `expected ${countItems(length)}, got ${value.length}`);
}
