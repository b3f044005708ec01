/** The writers of `marshal`, for the kinds of node that Go writes otherwise than `encode` does. */
import { arrayWriter, tupleWriter } from "../encode/arrays.js";
import { isKnownEqual } from "../encode/equality.js";
import { isRefused, jsonOf, replaced, required } from "../encode/flaws.js";
import { compact } from "../encode/indent.js";
import { isJsonContainer, KEY_ORDER, OMITTED, Verbatim, type Json, type JsonMembers } from "../encode/json.js";
import { newPlanner, ordinaryWriter } from "../encode/planner.js";
import { print } from "../encode/print.js";
import type { PlanWriter, Write, Writing } from "../encode/writing.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { keepsResult } from "../nodes/pass-through.js";
import { byCodePoints, isArray, setOwn } from "../support/values.js";
import { FLOAT32_LIMIT } from "./scalars.js";
import { escapedForHtml, normalTime, shortestFloat32, wellFormed } from "./spelling.js";

export const planGoWriter = /* @__PURE__ */ newPlanner(goWriter);

function goWriter(node: Node, plan: PlanWriter): Write {
  const ordinary = () => ordinaryWriter(node, plan);
  switch (node.kind) {
    case "string":
      return changing(ordinary(), (json) => wellFormed(json as string));
    case "timestamp":
      return changing(ordinary(), (json) => normalTime(json as string));
    case "raw":
      return changing(ordinary(), (json) => new Verbatim(compact((json as Verbatim).text)));
    case "decimal": {
      const write = ordinary();
      return (value, writing) => write(value === "" ? "0" : value, writing);
    }
    case "check":
      return isFloat32(node) ? changing(ordinary(), float32Json) : ordinary();
    case "dict":
    case "keyedDict":
      return changing(ordinary(), (json, writing) => sorted(json as JsonMembers, writing));
    case "value":
      return changing(ordinary(), sortedThroughout);
    case "json":
      return quotedWriter(node.inner, plan(node.inner));
    case "withDefault":
      return node.omitsEmpty ? omittingWriter(node, ordinary(), plan) : ordinary();
    case "optional":
      return node.inner.kind === "withDefault" || node.inner.kind === "ifAbsent"
        ? promotedWriter(plan(node.inner))
        : ordinary();
    case "combine":
      return node.parts.length > 0 && node.parts.every(isItemAt)
        ? tupleWriter(
            node.parts.map((part) => (part as NodeOf<"field">).inner),
            plan,
          )
        : ordinary();
    // Generated code knows only the rules of `encode`.
    case "compiled":
      return plan(node.inner);
    case "array":
    case "nonEmptyArray":
      return arrayWriter(node, plan, plan);
    default:
      return ordinary();
  }
}

function changing(write: Write, change: (json: Json, writing: Writing) => Json): Write {
  return (value, writing) => {
    const written = write(value, writing);
    return isRefused(written) ? written : replaced(written, change(jsonOf(written) as Json, writing));
  };
}

/** Whether it is a part of `go.array`. Written as a tuple, those need not be merged. */
function isItemAt(part: Node, index: number): boolean {
  return part.kind === "field" && part.step === index;
}

function isFloat32(node: Node): boolean {
  for (; node.kind === "check"; node = node.inner)
    if (node.check.kind === "bound" && node.check.bound === FLOAT32_LIMIT) return true;
  return false;
}

function float32Json(json: Json, writing: Writing): Json {
  const number = typeof json === "number" ? shortestFloat32(json) : json;
  return Object.is(number, -0) ? writing.verbatim("-0") : number;
}

function sorted(members: JsonMembers, writing: Writing, change = (member: Json) => member): JsonMembers {
  const copy: JsonMembers = {};
  for (const key of Object.keys(members)) setOwn(copy, wellFormed(key), change(members[key] as Json));
  writing.isPlain = false;
  // Go sorts keys by their UTF-8 bytes, which is the order of their code points.
  copy[KEY_ORDER] = Object.keys(copy).sort(byCodePoints);
  return copy;
}

function sortedThroughout(json: Json, writing: Writing): Json {
  const change = (child: unknown) => sortedThroughout(child as Json, writing);
  if (typeof json === "string") return wellFormed(json);
  if (!isJsonContainer(json)) return json;
  return isArray(json) ? json.map(change) : sorted(json, writing, change);
}

/** For the option `string`. Go escapes the inner text, and then quotes it. */
function quotedWriter(inner: Node, write: Write): Write {
  return (value, writing) => {
    const written = required(write(value, writing));
    if (isRefused(written)) return written;
    const text = print(jsonOf(written) as Json, inner, writing);
    return replaced(written, typeof text === "string" ? escapedForHtml(text) : text);
  };
}

/** Unlike `encode`, Go leaves an empty value out even if another one is then read, as nil is for an empty slice. */
function omittingWriter(node: NodeOf<"withDefault">, write: Write, plan: PlanWriter): Write {
  const inner = plan(node.inner);
  const isLayered = node.inner.kind === "withDefault" && node.inner.omitsEmpty === true;
  const isZero = zeroTestFor(node);
  return (value, writing) => {
    if (isZero(value)) return write(node.value, writing);
    return isLayered ? inner(value, writing) : write(value, writing);
  };
}

/** Go also takes -0, a number too small for a `float32`, and each spelling of the first instant for zero. */
function zeroTestFor({ inner, value: zero }: NodeOf<"withDefault">): (value: unknown) => boolean {
  let core = inner;
  while ((keepsResult(core) || core.kind === "json") && !isFloat32(core)) core = (core as NodeOf<"json">).inner;
  if (zero === 0) return (value) => typeof value === "number" && (isFloat32(core) ? Math.fround(value) : value) === 0;
  if (core.kind !== "timestamp" || typeof zero !== "string") return (value) => isKnownEqual(zero, value);
  return (value) =>
    typeof value === "string" && Date.parse(value) === Date.parse(zero) && !normalTime(value).includes(".");
}

/** For a field behind an embedded pointer. Its `omitempty` holds, although absent then reads as `undefined`. */
function promotedWriter(write: Write): Write {
  return (value, writing) => (value === undefined ? OMITTED : write(value, writing));
}
