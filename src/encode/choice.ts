import { runnerOf } from "../decode/runner.js";
import { unnest } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { isJsonNumber } from "../support/exact-numbers.js";
import { isArray, isNegative, type Step } from "../support/values.js";
import type { Encoded, Encoder, Encoding, KnownWriting } from "./encoding.js";
import { difference } from "./equality.js";
import { inContainers, merge, Omitted, print, quoted, type Json } from "./json.js";
import { leftOut } from "./nullish.js";
import { Misfit, Refusal } from "./refusal.js";

export const READS_BACK_WRONG = "the decoder would read the text back as something else";

/** Picks among the results of a union's alternatives, which it is told one by one. */
class Choice {
  private readonly wasLossy: boolean;
  private firstLossy: Json | undefined = undefined;
  private readonly refusals: Refusal[] = [];

  constructor(
    private readonly union: Node,
    private readonly value: unknown,
    private readonly encoding: Encoding,
  ) {
    this.wasLossy = encoding.isLossy;
    encoding.isLossy = false;
    encoding.needsProof = true;
    encoding.trying++;
  }

  /** Takes what the next alternative has given, and returns whether that is the answer. */
  accepts(encoded: Encoded): boolean {
    const { isLossy } = this.encoding;
    const judged =
      encoded instanceof Refusal || this.readsBack(encoded, isLossy) ? encoded : new Refusal(READS_BACK_WRONG);
    this.encoding.isLossy = false;
    // An alternative that had to drop a key cannot have given the value, whatever else went wrong.
    if (judged instanceof Refusal)
      this.refusals.push(isLossy && judged.misfit === Misfit.Unknown ? judged.copy(Misfit.Certain) : judged);
    else if (isLossy) this.firstLossy ??= judged;
    return !(judged instanceof Refusal || isLossy);
  }

  /** The union's result: `whole` if an alternative wrote the whole value. */
  finish(whole?: Encoded): Encoded {
    const { encoding, firstLossy, refusals } = this;
    encoding.trying--;
    encoding.isLossy = this.wasLossy;
    if (whole !== undefined) return whole;
    // Keys may be dropped only if no alternative could have given the value with them.
    const unknown = refusals.find(({ misfit }) => misfit === Misfit.Unknown);
    if (firstLossy === undefined || unknown) return unknown ?? closestOf(refusals);
    encoding.isLossy = true;
    return firstLossy;
  }

  private readsBack(json: Json, isLossy: boolean): boolean {
    if (!this.encoding.isCareful) return true;
    const text = json instanceof Omitted ? undefined : print(json);
    // An array may have gaps that are filled when it is merged. The proof of the whole text decides then.
    if (text instanceof Refusal) return true;
    const runner = runnerOf(this.union);
    const verdict = text === undefined ? runner.onInput(undefined, false) : runner.onText(text);
    return verdict.ok && !difference(verdict.value, this.value, isLossy);
  }
}

/** The refusal of the alternative that the value was most likely meant for. */
function closestOf(refusals: readonly Refusal[]): Refusal {
  const scoreOf = ({ misfit, depth }: Refusal) => (misfit === Misfit.OtherKind ? 0 : depth + 0.5);
  const best = refusals.reduce((most, refusal) => Math.max(most, scoreOf(refusal)), 0);
  const closest = refusals.filter((refusal) => scoreOf(refusal) === best);
  return closest.length === 1 || best > 1
    ? closest[0]
    : new Refusal("it fits none of the alternatives", Misfit.Certain);
}

export const encodeOneOf: Encoder<"oneOf"> = (node, value, encoding) => {
  const choice = new Choice(node, value, encoding);
  for (const part of node.parts) {
    const encoded = encoding.encoderOf(part)(part, value, encoding);
    // A fallback is given when the other alternatives fail. They do on an absent value, or else perhaps on `null`.
    const isFallback = part.kind === "fallback" && !(encoded instanceof Refusal);
    for (const candidate of isFallback ? [leftOut(node.parts[0], "null", encoding), "null"] : [encoded]) {
      if (choice.accepts(candidate)) return choice.finish(candidate);
    }
  }
  return choice.finish();
};

export const encodeTagged: Encoder<"tagged" | "taggedOr"> = (node, value, encoding) => {
  const { steps } = unnest(node.tag);
  const cases = node.kind === "taggedOr" ? [...node.parts, node.rest] : node.parts;
  const choice = new Choice(node, value, encoding);
  for (let index = 0; index < cases.length; index++) {
    const encoded = encoding.encoderOf(cases[index])(cases[index], value, encoding);
    const tagged = encoded instanceof Refusal ? encoded : withTag(encoded, steps, node.keys.at(index));
    if (choice.accepts(tagged)) return choice.finish(tagged);
  }
  return choice.finish();
};

/** A case's JSON with the tag first. `key` is the case's name, and the case for other tags has none. */
function withTag(json: Json, steps: readonly Step[], key: string | undefined): Encoded {
  if (steps.some(isNegative)) return new Refusal("the tag has a negative index; count from the start");
  const written = steps.reduce(childOf, json);
  const own = typeof written === "string" ? written : undefined;
  if (key === undefined && own === undefined) {
    return new Refusal("the decoder for other tags does not say which tag to write; let it read the tag").inJson(steps);
  }
  if (key !== undefined && own !== undefined && String(JSON.parse(own)) !== key) {
    return new Refusal("the value has the tag of another case", Misfit.OtherKind).inJson(steps);
  }
  return merge(inContainers(steps, own ?? tagFor(key as string)), json);
}

function childOf(json: Json | undefined, step: Step): Json | undefined {
  if (typeof step === "number") return isArray(json) ? json[step] : undefined;
  return json instanceof Map ? json.get(step) : undefined;
}

/** The cases `1` and `true` are written as a number and a boolean. A case that reads its tag can choose otherwise. */
function tagFor(key: string): string {
  return key === "true" || key === "false" || (isJsonNumber(key) && String(Number(key)) === key) ? key : quoted(key);
}

export const encodeLazy: Encoder<"lazy"> = (node, value, encoding) => {
  const { run, isLossy: wasLossy } = encoding;
  const target = run.targets.of(node);
  // Two alternatives often write the same child, which would double the work at each level of a tree.
  const memo =
    encoding.trying > 0 && encoding.passed?.value !== value && typeof value === "object"
      ? cached(encoding.memo, target, () => new Map<unknown, KnownWriting>())
      : undefined;
  let known = memo?.get(value);
  if (!known) {
    encoding.isLossy = false;
    run.enterLevels(target.recursionHeight, target.height);
    known = { encoded: encoding.encoderOf(target)(target, value, encoding), isLossy: encoding.isLossy };
    run.leaveLevels(target.recursionHeight);
    memo?.set(value, known);
  }
  encoding.isLossy = wasLossy || known.isLossy;
  return known.encoded;
};
