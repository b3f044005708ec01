/** What `console.log` prints for a decoder: about the code that made it, cut short. */
import { nodeOf } from "../nodes/handle.js";
import { methodOf, type Check, type KeyPattern, type Node, type Segment, type Spelling } from "../nodes/node.js";
import type { Transform } from "../nodes/traits.js";
import { formatPath, listSome, quote, shorten } from "../support/wording.js";

const LONGEST = 200;
/** So many decoders are spelled out, and of a list or a shape so many parts. The others are shown as "…". */
const MOST_NODES = 24;
const MOST_PARTS = 6;

const CALLS: Partial<Record<Node["kind"], string>> = {
  combineRecord: "combine",
  compiled: "compile",
  keyedDict: "dict",
  taggedOr: "tagged",
  query: "into",
};

export function describeDecoder(decoder: object): string {
  const node = nodeOf(decoder, "What is described");
  return `Decoder ${shorten(new Describer().node(node), LONGEST)}`;
}

class Describer {
  private nodesLeft = MOST_NODES;

  node(node: Node): string {
    if (this.nodesLeft-- <= 0) return "…";
    const name = CALLS[node.kind] ?? methodOf(node);
    switch (node.kind) {
      case "field":
        return `Field(${quote(node.step)}, ${this.node(node.inner)})`;
      case "literal":
        return `literal(${listSome(node.values, MOST_PARTS)})`;
      case "optional":
      case "nullable":
      case "tidy":
        return `${this.node(node.inner)}.${name}()`;
      case "withDefault":
      case "ifAbsent":
      case "map":
      case "tryMap":
      case "andThen":
      case "withMessage":
      case "describe":
        return `${this.node(node.inner)}.${name}(…)`;
      case "check":
        return `${this.node(node.inner)}.${describeCheck(node.check)}`;
      case "into":
        return `${this.node(node.inner)}.into(${this.node(node.next)})`;
      case "query":
      case "first":
      case "withPaths":
        return `$${node.segments.map(describeSegment).join("")}.${name}(${this.node(node.inner)})`;
      default:
        // Any other kind is shown as a function, even one of a newer version. A transform is a method, and needs a case.
        node satisfies Exclude<Node, Transform>;
        return `${name}(${this.argumentsOf(node)})${"spelling" in node ? describeSpelling(node.spelling) : ""}`;
    }
  }

  private argumentsOf(node: Node): string {
    if (!("parts" in node)) {
      // A setting may be a secret, as in `succeed(token)`.
      const hasSettings = "value" in node || "callback" in node || "schema" in node || "message" in node;
      return "inner" in node ? this.node(node.inner) : hasSettings ? "…" : "";
    }
    const keys = "keys" in node ? node.keys.map((key) => (/^\w+$/.test(key) ? key : quote(key))) : undefined;
    const parts = node.parts
      .slice(0, MOST_PARTS)
      .map((part, index) => (keys ? `${keys[index]}: ` : "") + this.node(part));
    if (node.parts.length > MOST_PARTS) parts.push("…");
    return keys ? `{ ${parts.join(", ")} }` : `[${parts.join(", ")}]`;
  }
}

function describeSpelling(spelling: Spelling | undefined): string {
  const style = spelling?.style ? `.jsonKeys("${spelling.style}")` : "";
  return (
    style +
    (spelling?.isGiven.includes(true) ? ".jsonKeys(…)" : "") +
    (spelling?.anyCase ? ".anyKeyCase()" : spelling?.someInAnyCase ? ".extend(….anyKeyCase())" : "")
  );
}

function describeCheck(check: Check): string {
  if (check.kind === "bound")
    return `${check.relation}(${typeof check.bound === "object" ? "…" : String(check.bound)})`;
  if (check.kind === "pattern") return `pattern(/${check.source}/${check.flags})`;
  return check.kind === "custom" ? "check(…)" : "refine(…)";
}

function describeSegment(segment: Segment): string {
  if (segment.kind === "step") return formatPath([segment.step]);
  if (segment.kind === "selectors") {
    const key = segment.selectors[0] as string | KeyPattern;
    return segment.text ?? `.anywhere(${typeof key === "string" ? quote(key) : `/${key.source}/${key.flags}`})`;
  }
  return segment.kind === "each" ? ".each()" : ".where(…)";
}
