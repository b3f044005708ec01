import { Halt } from "../errors/halt.js";
import { checkEvaluator } from "../evaluate/checks/checks.js";
import type { Evaluate } from "../evaluate/run.js";
import { readOutcome } from "../evaluate/transforms.js";
import type { Node, NodeOf, Tidying } from "../nodes/node.js";
import { isTransform, isTransparent, type Transform } from "../nodes/traits.js";
import { difference, Equality } from "./equality.js";
import { Flaw, Flawed, isRefused, jsonOf, refuse, replaced, wasTidied, wrongType } from "./flaws.js";
import { orStandIn, type Json } from "./json.js";
import { areSameReading, NOT_READ, proven, readBack } from "./read-back.js";
import { takeFailure } from "./scalars.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

type Mapping = NodeOf<"map" | "tryMap">;

/** One method of a chain: a check's evaluator, a function with its inverse, or a tidying such as `.trim()`. */
type Link = Evaluate | Mapping | NodeOf<"tidy">;

/** Tidyings, with the checks around them. */
interface TidyStage {
  readonly kind: "tidy";
  readonly steps: readonly (Evaluate | Tidying)[];
}

type Stage = Evaluate | Mapping | TidyStage;

/** Writes a chain such as `string().map(f, back).min(1)` in loops, so that a long one takes no more stack. */
export function transformWriter(last: Transform, plan: PlanWriter): Write {
  const links: Link[] = [];
  let base: Node = last;
  for (; isTransform(base) && base.kind !== "into"; base = base.inner) {
    if (base.kind === "check") links.push(checkEvaluator(base.check));
    else if (!isTransparent(base)) links.push(base);
  }
  links.reverse();
  const inner = plan(base);
  if (links.length === 0) return inner;
  return links.every((link) => typeof link === "function")
    ? checkedWriter(base, inner, links)
    : mappedWriter(last, inner, inStages(links));
}

/** Joins each tidying with the checks and tidyings next to it, since those must all see the changed text. */
function inStages(links: readonly Link[]): Stage[] {
  const stages: Stage[] = [];
  let run: (Evaluate | Tidying)[] = [];
  const endRun = () => {
    if (run.every((link) => typeof link === "function")) for (const check of run) stages.push(check);
    else stages.push({ kind: "tidy", steps: run });
    run = [];
  };
  for (const link of links) {
    if (typeof link === "function") run.push(link);
    else if (link.kind === "tidy") run.push(link.tidying);
    else {
      endRun();
      stages.push(link);
    }
  }
  endRun();
  return stages;
}

/** The checks run after `inner`, so that each gets a value of the type that it expects. */
function checkedWriter(base: Node, inner: Write, checks: readonly Evaluate[]): Write {
  return (given, writing) => {
    const written = inner(given, writing);
    if (isRefused(written)) return written;
    const value = wasTidied(written) ? readBack(base, orStandIn(jsonOf(written)), writing) : given;
    if (value === NOT_READ) return replaced(written, refuse(Flaw.FailsCheck, REFUSED_ONCE_TIDY));
    for (let index = 0; index < checks.length; index++) {
      const refused = runCheck(checks[index], value, writing);
      if (refused) return replaced(written, refused);
    }
    return written;
  };
}

function runCheck(check: Evaluate, value: unknown, writing: Writing): Flawed | undefined {
  try {
    check(value, writing.run);
  } catch (thrown) {
    return afterThrow(thrown, Flaw.FailsCheck, writing);
  }
  return writing.run.failed() ? takeFailure(writing.run) : undefined;
}

/** In a union, a callback may get a value of another alternative. Then an error only means "not this one". */
function afterThrow(thrown: unknown, flaw: Flaw, writing: Writing): Flawed {
  if (writing.trying === 0 || thrown instanceof Halt) throw thrown;
  return refuse(flaw, "a callback threw; see this error's cause", thrown);
}

/** Undoes the chain from its end, writes what is left with `inner`, and then runs the chain forwards to be sure. */
function mappedWriter(last: Node, inner: Write, links: readonly Stage[]): Write {
  return (value, writing) => {
    const values = undoAll(links, value, writing);
    if (values instanceof Flawed) return values;
    writing.mapping++;
    const written = inner(values[0], writing);
    writing.mapping--;
    return redoAll(last, links, values, written, writing);
  };
}

/** The value that each link takes, and at the end the one that the last link gives. */
function undoAll(links: readonly Stage[], value: unknown, writing: Writing): unknown[] | Flawed {
  const values = [value];
  for (let index = links.length - 1; index >= 0; index--) {
    const link = links[index];
    if (typeof link !== "function" && link.kind === "tidy") {
      if (typeof value !== "string") return wrongType("a string", value);
      value = link.steps.reduce<string>((text, step) => (typeof step === "string" ? text[step]() : text), value);
    } else if (typeof link !== "function") {
      const { kind, back } = link;
      if (!back) {
        return refuse(
          Flaw.Unwritable,
          `.${kind}() cannot run backwards; pass its inverse too, as in .${kind}(f, back)`,
        );
      }
      try {
        value = back(value);
      } catch (thrown) {
        return afterThrow(thrown, Flaw.WrongType, writing);
      }
    }
    values.push(value);
  }
  return values.reverse();
}

const REFUSED_ONCE_TIDY = "the decoder would refuse it once its strings are tidied";
const NEEDS_DROPPED_KEY = "the function of .map() needs a key that its decoder drops; add that key to the shape";

function redoAll(last: Node, links: readonly Stage[], values: unknown[], written: Written, writing: Writing): Written {
  // The members that have failed are not those of the value, so the failure is the whole value's.
  if (isRefused(written)) return written.with(written.json, written.refusal, written.all & Flaw.Failure);
  let meant = values[0];
  for (let index = 0; index < links.length; index++) {
    const link = links[index];
    let refused: Flawed | undefined;
    if (typeof link === "function") refused = runCheck(link, meant, writing);
    else if (link.kind === "tidy") {
      meant = values[index];
      refused = retidy(link, meant as string, writing);
    } else {
      refused = redo(link, meant, values[index + 1], writing);
      meant = values[index + 1];
    }
    if (refused) return replaced(written, refused);
  }
  // The outermost chain answers for those inside it, so that a tree is read back only once.
  if (written instanceof Flawed && writing.mapping === 0) {
    // A tidied member is meant to read back as another value.
    const onlyTidied = wasTidied(written) && !(written.all & Flaw.Dropped);
    const readsRight = (json: Json | undefined) => {
      const read = readBack(last, json, writing);
      return onlyTidied ? read !== NOT_READ : areSameReading(read, meant, Equality.DespiteLoss);
    };
    written = proven(written, readsRight, onlyTidied ? REFUSED_ONCE_TIDY : NEEDS_DROPPED_KEY);
  }
  if (Object.is(meant, values[links.length]) || isRefused(written)) return written;
  return replaced(written, new Flawed(jsonOf(written), undefined, Flaw.Altered | Flaw.Tidied));
}

/** The tidy `text` must pass each check both as it is written, for its JSON Schema, and as decoding will see it there. */
function retidy({ steps }: TidyStage, text: string, writing: Writing): Flawed | undefined {
  let seen = text;
  for (const step of steps) {
    if (typeof step === "string") seen = seen[step]();
    else {
      const refused = runCheck(step, text, writing) ?? (seen === text ? undefined : runCheck(step, seen, writing));
      if (refused) return refused;
    }
  }
  return seen === text ? undefined : refuse(Flaw.Unwritable, "its letter case would change again when it is read");
}

function redo({ kind, callback }: Mapping, takes: unknown, gives: unknown, writing: Writing): Flawed | undefined {
  let result: unknown;
  try {
    result = callback(takes);
    if (kind === "tryMap") {
      const outcome = readOutcome(result, "The result of .tryMap()'s function");
      // Its message is left out, since errors such as that of `BigInt(text)` quote the value.
      if (!outcome.ok)
        return refuse(Flaw.FailsCheck, "the function of .tryMap() refuses what its inverse gives for it");
      result = outcome.value;
    }
  } catch (thrown) {
    return afterThrow(thrown, Flaw.WrongType, writing);
  }
  const path = difference(result, gives, Equality.Apparent);
  const reason = `the two functions of .${kind}() do not undo each other for this value; change it, or the inverse`;
  return path && refuse(Flaw.Unwritable, reason).under([], path);
}
