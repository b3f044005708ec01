import { Decoders } from "../../api/decoders.js";
import { cached } from "../../support/cache.js";
import { areIds, MAX_FIELDS } from "./id-keys.js";
import { kindOf, type Scalar } from "./scalars.js";
import { TagFinder } from "./tag-finder.js";

/** Below this depth a draft says `value()`: nobody would read on, and the type checker would give up. */
const MAX_DEPTH = 32;
/** After each so many new keys, they are tested for being ids. Ids are not kept, so memory does not grow with them. */
const KEYS_PER_TEST = 50;

const { array, entries, raw } = Decoders;
const [itemsOf, membersOf] = [array(raw()), entries(raw())];

/** Counts what the samples have at one path. It keeps no sample, so it grows only with the number of distinct paths. */
export class Tally {
  /** How many values were added, and how many of those were objects. */
  count = 0;
  objects = 0;
  readonly scalars = new Set<Scalar>();
  /** The items of all the arrays. */
  items: Tally | undefined;
  /** The members of all the objects, by key. Once the keys have turned out to be ids, they are all in `byId`. */
  readonly members = new Map<string, Tally>();
  byId: Tally | undefined;
  readonly tags = new TagFinder();

  constructor(private readonly depth = 0) {}

  /** Adds a value as its JSON text, since parsing would round a big integer and turn `1.0` into `1`. */
  add(source: string): void {
    this.count++;
    if (this.depth > MAX_DEPTH) {
      this.scalars.add("too deep");
    } else if (source.startsWith("[")) {
      this.items ??= this.child();
      for (const item of itemsOf.decode(source)) this.items.add(item);
    } else if (source.startsWith("{")) {
      this.addObject(membersOf.decode(source));
    } else {
      this.scalars.add(kindOf(source, this.scalars));
    }
  }

  /** From now on, treats the objects as dictionaries. Returns the tally of all their members. */
  poolMembers(): Tally {
    const pool = (this.byId ??= this.child());
    for (const member of this.members.values()) pool.absorb(member);
    this.members.clear();
    return pool;
  }

  private addObject(members: readonly [key: string, source: string][]): void {
    this.objects++;
    for (const [key, source] of members) this.memberFor(key).add(source);
    if (!this.byId) this.tags.add(members);
  }

  private memberFor(key: string): Tally {
    const { members } = this;
    const isTimeToTest = members.size >= MAX_FIELDS || members.size % KEYS_PER_TEST === KEYS_PER_TEST - 1;
    if (isTimeToTest && !members.has(key) && areIds([...members.keys(), key])) this.poolMembers();
    return this.byId ?? cached(members, key, () => this.child());
  }

  private absorb(other: Tally): void {
    this.count += other.count;
    this.objects += other.objects;
    for (const scalar of other.scalars) this.scalars.add(scalar);
    if (other.items) (this.items ??= this.child()).absorb(other.items);
    if (other.byId) this.poolMembers().absorb(other.byId);
    for (const [key, member] of other.members) this.memberFor(key).absorb(member);
    this.tags.absorb(other.tags);
  }

  private child(): Tally {
    return new Tally(this.depth + 1);
  }
}
