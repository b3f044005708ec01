import { Halt } from "../errors/halt.js";
import { checkEvaluator } from "../evaluate/checks.js";
import type { Evaluate } from "../evaluate/run.js";
import { readOutcome } from "../evaluate/transforms.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { isTransform, type Transform } from "../nodes/traits.js";
import { cached } from "../support/cache.js";
import type { Encoded, Encoder, Encoding } from "./encoding.js";
import { difference } from "./equality.js";
import { Omitted, print } from "./json.js";
import { Misfit, Refusal } from "./refusal.js";
import { takeRefusal } from "./scalars.js";

/** One method of a chain, with the value that it must give. */
interface Link {
  readonly node: NodeOf<"map" | "tryMap" | "check">;
  readonly gives: unknown;
  readonly takes: unknown;
}

/** A chain of `.into` counts as one level when it is decoded, but here each link takes two frames of the stack. */
const INTO_LEVELS = 2;

const checks = /* @__PURE__ */ new WeakMap<Node, Evaluate>();

/**
 * Undoes a chain such as `string().map(f, back).min(1)` from its end, and writes what is left with the first decoder.
 * Then it runs the chain forwards, so that each check and callback gets a value of the type that it expects.
 */
export const encodeTransforms: Encoder<Transform["kind"]> = (last, given, encoding) => {
  const links: Link[] = [];
  let node: Node = last;
  let value = given;
  for (; isTransform(node) && node.kind !== "into"; node = node.inner) {
    if (node.kind === "describe" || node.kind === "withMessage") continue;
    const takes = node.kind === "check" ? value : undo(node, value, encoding);
    if (takes instanceof Refusal) return takes;
    links.push({ node, gives: value, takes });
    value = takes;
  }
  const json =
    node.kind === "into" ? encodeInto(node, value, encoding) : encoding.encoderOf(node)(node, value, encoding);
  for (let index = links.length - 1; index >= 0 && !(json instanceof Refusal); index--) {
    const refusal = guarded(encoding, () => redo(links[index], encoding));
    if (refusal) return refusal;
  }
  return json;
};

function undo({ kind, back }: NodeOf<"map" | "tryMap">, value: unknown, encoding: Encoding): unknown {
  if (!back) return new Refusal(`.${kind}() cannot run backwards; pass its inverse too, as in .${kind}(f, back)`);
  return guarded(encoding, () => back(value));
}

function redo({ node, gives, takes }: Link, encoding: Encoding): Refusal | undefined {
  const { run } = encoding;
  if (node.kind === "check") {
    cached(checks, node, () => checkEvaluator(node.check))(gives, run);
    return run.failed() ? takeRefusal(run) : undefined;
  }
  const result = node.callback(takes);
  const outcome =
    node.kind === "map"
      ? ({ ok: true, value: result } as const)
      : readOutcome(result, "The result of .tryMap()'s function");
  if (!outcome.ok) return new Refusal(outcome.message, Misfit.Certain);
  // The function may have needed a key that was dropped.
  encoding.needsProof ||= encoding.isLossy;
  const path = difference(outcome.value, gives);
  return (
    path && new Refusal(`the two functions of .${node.kind}() do not undo each other for this value`).inValue(path)
  );
}

/** Runs a user's callback. In a union it may get a value of another alternative, so then an error only means "not this one". */
function guarded<T>(encoding: Encoding, callback: () => T): T | Refusal {
  try {
    return callback();
  } catch (thrown) {
    if (encoding.trying === 0 || thrown instanceof Halt) throw thrown;
    return new Refusal("a callback threw", Misfit.Certain, thrown);
  }
}

/** `a.into(b)`: `b` writes the value, and `a` writes whatever `b` would read that from. */
function encodeInto({ inner, next }: NodeOf<"into">, value: unknown, encoding: Encoding): Encoded {
  encoding.run.enterLevels(INTO_LEVELS, inner.height + next.height);
  const json = encoding.encoderOf(next)(next, value, encoding);
  const text = json instanceof Refusal ? json : json instanceof Omitted ? undefined : print(json);
  let encoded: Encoded = text instanceof Refusal ? text : json;
  if (!(encoded instanceof Refusal)) {
    const outer = encoding.passed;
    const parsed: unknown = text === undefined ? undefined : JSON.parse(text as string);
    encoding.needsProof = true;
    encoding.passed = { value: parsed, json: encoded };
    encoding.trying++;
    encoded = encoding.encoderOf(inner)(inner, parsed, encoding);
    // `b` may also take the value as it is: in `.map(toDate, back).into(date())`, `back` expects a `Date`.
    const mayRetry = encoded instanceof Refusal && typeof value !== typeof parsed;
    const again = mayRetry ? encoding.encoderOf(inner)(inner, value, encoding) : encoded;
    if (!(again instanceof Refusal)) encoded = again;
    encoding.trying--;
    encoding.passed = outer;
  }
  encoding.run.leaveLevels(INTO_LEVELS);
  return encoded;
}
