import { inspect } from "node:util";
import { NODE } from "../../src/nodes/handle.js";

const DERIVED = ["kind", "height", "recursionHeight", "open", "generated"];

/** A whole decoder as text, for the report of a failing case. `console.log` would cut it short. */
export function sourceOf(decoder): string {
  const opened = new Set();
  function show(data): string {
    if (Array.isArray(data)) return `[${data.map(show).join(", ")}]`;
    if (typeof data === "function") return data.name;
    if (typeof data?.kind !== "string") return inspect(data, { breakLength: Infinity, compact: true, depth: 4 });
    if (data.kind === "selectors" && data.text) return data.text;
    if (data.kind === "lazy") {
      const target = data.callback()[NODE];
      return opened.has(target) ? "lazy(…)" : (opened.add(target), `lazy(${show(target)})`);
    }
    const fields = Object.entries(data).filter(([name, value]) => !DERIVED.includes(name) && value !== undefined);
    return `${data.kind}(${fields.map(([, value]) => show(value)).join(", ")})`;
  }
  return show(decoder[NODE]);
}
