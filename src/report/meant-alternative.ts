import type { Failure, NoMatch } from "../evaluate/failure.js";
import { usesSubstitute } from "../evaluate/focus.js";
import { formPlanner } from "../evaluate/planner.js";
import type { Plan } from "../evaluate/plan.js";
import type { Run } from "../evaluate/run.js";
import { WRONG_CONTAINER, stepInto, unwrap, valueAt } from "../input/access.js";
import { rescanIfDeferred } from "../input/rescan.js";
import { unnest } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { OnAbsent, SAME_INPUT, traitsOf, visitChildren } from "../nodes/traits.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { isLiteral } from "../support/values.js";
import { speltIn } from "./input-spelling.js";

/** How well a value suits an alternative that it has failed. Higher is better. */
const enum Fit {
  /** The value has the wrong type, or a `literal` does not match it or one of its direct members. */
  OtherKind,
  MissesMember,
  Plausible,
}

/** The index of the alternative that the sender must have meant: the only one that the value suits best. Else -1. */
export function meantAlternative(union: NoMatch, run: Run): number {
  const fits = fitsOf(union, run);
  const best = bestOf(fits);
  return best !== Fit.OtherKind && fits.indexOf(best) === fits.lastIndexOf(best) ? fits.indexOf(best) : -1;
}

function bestOf(fits: readonly Fit[]): Fit {
  return fits.reduce((a, b) => Math.max(a, b), Fit.OtherKind);
}

/**
 * A tried alternative stops at its first issue, and a wrong literal may come after that. So its node is inspected too.
 * It is not run any further, since its callbacks may throw on a value that was meant for another alternative.
 */
function fitsOf({ parts, plan, input, alternatives }: NoMatch, run: Run): Fit[] {
  return parts.map((part, index) =>
    Math.min(fitOfFailure(alternatives[index], run), fitOfDecoder(part, input, false, plan as Plan, run)),
  );
}

function fitOfFailure(failure: Failure, run: Run): Fit {
  let depth = 0;
  for (
    ;
    failure.kind === "below" || failure.kind === "reworded" || failure.kind === "ofStrings";
    failure = failure.inner
  ) {
    if (failure.kind === "below") depth += failure.steps.length;
  }
  if (depth === 1 && failure.kind === "missing") return Fit.MissesMember;
  if (depth === 0 && failure.kind === "noMatch") return bestOf(fitsOf(failure, run));
  const isOtherKind =
    failure.kind === "unlisted" ? depth <= 1 : depth === 0 && ["wrong_type", "missing"].includes(failure.kind);
  return isOtherKind ? Fit.OtherKind : Fit.Plausible;
}

/**
 * Looks for a `literal` that does not match `given`, or a member that is missing. Members of members are not looked at.
 */
function fitOfDecoder(root: Node, given: unknown, isMember: boolean, plan: Plan, run: Run): Fit {
  const known = new Map<Node, Fit>();

  const fitOf = (node: Node, input: unknown): Fit => {
    let fit = known.get(node);
    if (fit !== undefined || known.size > MAX_DECODER_HEIGHT) return fit ?? Fit.Plausible;
    // This is the answer for a `lazy` that comes back here.
    known.set(node, Fit.Plausible);
    known.set(node, (fit = judge(node, input)));
    return fit;
  };

  const judge = (node: Node, input: unknown): Fit => {
    if (usesSubstitute(node, input, plan, run)) return Fit.Plausible;
    if (node.kind === "lazy") {
      const target = run.targets.ifAny(node);
      return target ? fitOf(target, rescanIfDeferred(target, input)) : Fit.Plausible;
    }
    if (input === undefined && traitsOf(node).onAbsent === OnAbsent.Fails) return Fit.MissesMember;
    if (node.kind === "literal") return run.succeeds(plan(node), input) ? Fit.Plausible : Fit.OtherKind;
    if (node.kind === "fromStrings" && !plan.forms)
      return fitOfDecoder(node.inner, input, isMember, formPlanner.plan, run);
    if (node.kind === "oneOf") return bestOf(node.parts.map((part) => fitOf(part, input)));
    if ("tag" in node) {
      const tag = unwrap(valueAt(input, unnest(node.tag).steps));
      const picked = isLiteral(tag) ? node.keys.indexOf(String(tag)) : -1;
      return picked < 0 ? Fit.Plausible : fitOf(node.parts[picked], input);
    }
    let fit = Fit.Plausible;
    // The tests of a query's `.where` are meant to fail on some values.
    if ("segments" in node) return fit;
    const spelt = isMember ? undefined : speltIn(node, input);
    visitChildren(node, (child, declared) => {
      const portion = spelt?.get(declared) ?? declared;
      const member = isMember || typeof portion === "symbol" ? WRONG_CONTAINER : stepInto(input, portion);
      if (portion === SAME_INPUT) fit = Math.min(fit, fitOf(child, input));
      else if (member !== WRONG_CONTAINER) fit = Math.min(fit, fitOfDecoder(child, member, true, plan, run));
    });
    return fit;
  };

  return fitOf(root, plan.forms ? plan.forms.adapt(given, run) : given);
}
