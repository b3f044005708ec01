import { SIMILAR_NAME, similarNameFinder } from "../errors/suggest.js";
import { memberOf, type InputObject } from "../input/access.js";
import { cached } from "../support/cache.js";
import { quote } from "../support/wording.js";
import type { IssueContext } from "./issue-context.js";

/** Each search goes through all names of a decoder. Only a survey can have more different keys than this. */
const MOST_SEARCHES = 1000;

interface Searches {
  readonly find: (key: string) => string[];
  /** The similar names for each key so far. The rows of a list tend to have the same keys. */
  readonly found: Map<string, string[]>;
}

/** Suggests a name for each unexpected key of one report. */
export class NameSuggester {
  private readonly byDecoder = new Map<readonly string[], Searches>();
  private searches = 0;

  /** What to add to the message for the key at the end of `path`: the nearest of `names` that its object lacks. */
  advise(names: readonly string[], { path, container, siblings = [] }: IssueContext): string {
    // Under `.anyKeyCase()`, `siblings` has the input's spelling in the place of each name that is there.
    const isLacking = (name: string) =>
      siblings.includes(name) && memberOf(container as InputObject, name) === undefined;
    const name = this.similarTo(path.at(-1) as string, names).find(isLacking);
    return name === undefined ? "" : SIMILAR_NAME + quote(name);
  }

  private similarTo(key: string, names: readonly string[]): string[] {
    const { find, found } = cached(this.byDecoder, names, (): Searches => ({
      find: similarNameFinder(names),
      found: new Map(),
    }));
    return cached(found, key, () => (this.searches++ < MOST_SEARCHES ? find(key) : []));
  }
}
