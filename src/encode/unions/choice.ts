import type { Node } from "../../nodes/node.js";
import type { Step } from "../../support/values.js";
import { Flaw, Flawed, isRefused, refuse, type Refused } from "../flaws.js";
import { dropsNamedKey } from "./named-keys.js";
import type { Writing, Written } from "../writing.js";

/** Picks among the results of a union's alternatives, which it is told one by one. */
export class Choice {
  private whole: Written | undefined = undefined;
  private readonly lossy: Flawed[] = [];
  private readonly refused: Refused[] = [];
  private misread: Map<Flawed, Node> | undefined = undefined;

  constructor(private readonly writing: Writing) {
    writing.trying++;
  }

  /** Takes what the next alternative has given, and returns whether that is the answer. */
  accepts(written: Written): boolean {
    if (isRefused(written)) this.refused.push(written);
    else if (written instanceof Flawed) this.lossy.push(written);
    else this.whole = written;
    return this.whole !== undefined;
  }

  /** Takes the refusal of an alternative that could write the value, but whose text the union would not give to it. */
  addMisread(refused: Refused, alternative: Node): void {
    this.refused.push(refused);
    (this.misread ??= new Map()).set(refused, alternative);
  }

  /** The first alternative that wrote the whole value, or else the one that lost least and hides no failure by that. */
  finish(): Written {
    this.writing.trying--;
    if (this.whole !== undefined) return this.whole;
    const meant = this.refused.filter(({ all }) => !(all & Flaw.Misfit));
    const usable = this.lossy.filter((lossy) => !meant.some((failed) => this.rulesOut(failed, lossy)));
    if (usable.length > 0) return usable.reduce(lesserLoss);
    if (meant.length === 0) return closestOf(this.refused);
    const reported = meant.find(({ all }) => all & Flaw.FailsCheck) ?? meant[0];
    // A union around this one must know if any alternative may have given the value.
    const mayHaveGiven = meant.some((other) => other !== reported && other.all & Flaw.Unwritable);
    return mayHaveGiven ? reported.with(reported.json, reported.refusal, Flaw.Unwritable) : reported;
  }

  /** Whether an alternative that has the value's types, but has `failed`, forbids the use of a `lossy` one. */
  private rulesOut(failed: Flawed, lossy: Flawed): boolean {
    if (failed.all & Flaw.FailsCheck) return dropsFailure(lossy, failed);
    // With no failed check, that alternative may have given the value. Then all that it would keep must be kept.
    if (!losesMore(lossy, failed, Flaw.Loss)) return false;
    // But a key that no decoder names is no loss, as in `oneOf([object({ id }), value()])`.
    const alternative = this.misread?.get(failed);
    if (!alternative || losesMore(lossy, failed, Flaw.Altered)) return true;
    return dropsNamedKey(lossy, [alternative], this.writing.run.targets);
  }
}

function lesserLoss(earlier: Flawed, later: Flawed): Flawed {
  return losesMore(earlier, later, Flaw.Dropped) && !losesMore(later, earlier, Flaw.Dropped) ? later : earlier;
}

/** Whether `lossy` drops a member that has failed, or a part of one. */
function dropsFailure(lossy: Flawed, failed: Flawed | undefined): boolean {
  if (!failed || !(failed.all & Flaw.Failure) || !(lossy.all & Flaw.Dropped)) return false;
  if (lossy.own & Flaw.Dropped) return true;
  if (failed.own & Flaw.Failure) return losesMore(lossy, failed, Flaw.Dropped);
  return someMember(lossy, (member, step) => dropsFailure(member, failed.members?.get(step)));
}

/** Whether `lossy` has a `loss` somewhere that `other` has not. */
function losesMore(lossy: Flawed, other: Flawed | undefined, loss: Flaw): boolean {
  const theirs = other?.own ?? Flaw.None;
  if (lossy === other || !(lossy.all & loss) || theirs & Flaw.Dropped) return false;
  if (lossy.own & loss & ~theirs) return true;
  return someMember(lossy, (member, step) => losesMore(member, other?.members?.get(step), loss));
}

function someMember({ members }: Flawed, test: (member: Flawed, step: Step) => boolean): boolean {
  for (const [step, member] of members ?? []) if (test(member, step)) return true;
  return false;
}

/** The refusal of the alternative that the value was most likely meant for. */
function closestOf(refused: readonly Refused[]): Flawed {
  const scoreOf = ({ all, refusal }: Refused) => (all & Flaw.OtherKind ? 0 : refusal.depth + 0.5);
  const best = refused.reduce((most, each) => Math.max(most, scoreOf(each)), 0);
  const closest = refused.filter((each) => scoreOf(each) === best);
  if (closest.length === 1 || best > 1) return closest[0];
  return refuse(Flaw.WrongType, "it fits none of the alternatives; change the value, or add an alternative for it");
}
