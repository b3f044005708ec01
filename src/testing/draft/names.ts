import type { ObjectForm } from "./sketch.js";
import type { Use } from "./uses.js";
import { camelCase, wordsOf } from "./words.js";

const LONGEST_NAME = 40;
/** These say how a thing relates to another, and not what it is. */
const RELATION = /^(by|from|to|old|new|before|after)$/;

/** The words of the language, what a CommonJS module has in scope, and the decoders that a draft may use. */
const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield
  exports globalThis module require
  array bigint bool day decimal dict float64 int object oneOf raw string timestamp value`.split(/\s+/);

/** Hands out names for constants, each once. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  /** The first of `candidates` that is free, or else the first with a number. */
  claim(candidates: readonly string[]): string {
    const allowed = candidates.map((name) => (RESERVED.includes(name) ? `${name}Decoder` : name));
    const [best] = allowed;
    let name = allowed.find((candidate) => !this.taken.has(candidate)) ?? best;
    let number = this.lastNumbers.get(best) ?? 1;
    while (this.taken.has(name)) name = `${best}${++number}`;
    this.lastNumbers.set(best, number);
    this.taken.add(name);
    return name;
  }
}

/** Names for an object, the best first. There is at least one. */
export function candidatesFor(object: ObjectForm, uses: readonly Use[]): string[] {
  const plain = sharedName(object, uses) ?? nameFromKeys(uses);
  const { owner } = uses[0];
  const qualified = owner.length > 0 && owner.join() === plain.join() ? ["inner", ...plain] : [...owner, ...plain];
  const others = uses.flatMap((use) => [use.words, [...use.owner, ...use.words]]);
  const hasOneOwner = uses.every((use) => use.owner.join() === owner.join());
  const names = [plain, ...(hasOneOwner ? [qualified] : []), ...others].map(camelCase);
  const usable = names.filter((name) => /^[a-z]/.test(name) && name.length <= LONGEST_NAME);
  return usable.length > 0 ? usable : ["item"];
}

/** A name that suits every use: the words that all keys end with, or else what the fields are typical of. */
export function sharedName({ fields }: ObjectForm, uses: readonly Use[]): readonly string[] | undefined {
  let ending = uses[0].words;
  for (const { words } of uses) {
    while (ending.some((word, index) => word !== words.at(index - ending.length))) ending = ending.slice(1);
  }
  if (ending.length > 0 && !RELATION.test(ending.join())) return ending;
  const has = (...keys: string[]) => fields.some(({ key }) => keys.includes(key));
  if (has("name") && has("email") && !has("login")) return ["person"];
  if (has("login", "username")) return ["user"];
  return has("href") ? ["link"] : undefined;
}

/** A name for an object that stands under several keys. Two keys give `headOrBase`. Of more, the first is used. */
function nameFromKeys(uses: readonly Use[]): readonly string[] {
  const keys = [...new Set(uses.map(({ words }) => camelCase(words)))].filter((key) => !RELATION.test(key));
  if (keys.length !== 2) return keys.length > 0 ? wordsOf(keys[0]) : uses[0].words;
  const [shorter, longer] = [...keys].sort((a, b) => a.length - b.length);
  return longer.startsWith(shorter) ? wordsOf(longer) : [...wordsOf(keys[0]), "or", ...wordsOf(keys[1])];
}
