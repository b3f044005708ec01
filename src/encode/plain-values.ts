import { planner } from "../evaluate/planner.js";
import { isArray, isPlain } from "../support/values.js";
import { describe } from "../support/wording.js";
import type { Encoded, Encoder, Encoding } from "./encoding.js";
import { difference } from "./equality.js";
import { checkNesting, Omitted, quoted, type Json } from "./json.js";
import { Misfit, Refusal } from "./refusal.js";
import { numberText, takeRefusal, wrongType } from "./scalars.js";

export const encodeValue: Encoder = (_, value, encoding) => {
  const { passed } = encoding;
  if (value === undefined) return wrongType("a value", value);
  return passed && Object.is(passed.value, value) ? passed.json : plainJson(value, encoding, 0);
};

export const encodeWithSchema: Encoder<"fromSchema"> = (node, value, encoding) => {
  const result = planner.plan(node)(value, encoding.run);
  // A schema that transforms may have given this value, although it does not accept it.
  if (encoding.run.failed()) return takeRefusal(encoding.run).copy(Misfit.Unknown);
  if (difference(result, value))
    return new Refusal("the schema of fromSchema() changes the value, so it cannot run backwards");
  encoding.needsProof = true;
  return value === undefined ? new Omitted() : plainJson(value, encoding, 0);
};

/** `succeed(x)` reads nothing, so it writes nothing. */
export const encodeConstant: Encoder<"succeed" | "fallback"> = (node, value) =>
  difference(node.value, value)
    ? new Refusal("it is not the decoder's constant", Misfit.OtherKind)
    : new Omitted("null");

/** Unlike `JSON.stringify`, it refuses what would be read back as something else, such as `NaN` or a `Date`. */
function plainJson(value: unknown, encoding: Encoding, depth: number): Encoded {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "number")
    return Number.isFinite(value) ? numberText(value) : new Refusal("JSON has no NaN or Infinity");
  if (typeof value === "bigint") encoding.isLossy = true;
  if (typeof value === "bigint" || typeof value === "boolean" || value === null) return String(value);
  if (!isPlain(value))
    return new Refusal(
      `${describe(value)} is not plain JSON; give it a decoder of its own, such as date() or object()`,
    );
  checkNesting(depth + 1);
  if (isArray(value)) {
    const items: Json[] = [];
    for (let index = 0; index < value.length; index++) {
      const item = plainJson(value[index], encoding, depth + 1);
      if (item instanceof Refusal) return item.at(index);
      items.push(item);
    }
    return items;
  }
  const members = new Map<string, Json>();
  for (const key of Object.keys(value)) {
    if (value[key] === undefined) continue;
    const member = plainJson(value[key], encoding, depth + 1);
    if (member instanceof Refusal) return member.at(key);
    members.set(key, member);
  }
  return members;
}
