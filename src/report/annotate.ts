import type { Issue } from "../errors/issue.js";
import { hintForKey, MAX_SEARCHED_KEYS } from "../errors/suggest.js";
import { Locator } from "../scan/locator.js";
import { lengthOf } from "../input/access.js";
import type { Text } from "../scan/utf8.js";
import { cached } from "../support/cache.js";
import { isArray, isObject, type JsonObject, type Step } from "../support/values.js";
import { countItems } from "../support/wording.js";
import type { Site } from "./issue-context.js";

export interface Draft {
  issue: Issue;
  site: Site;
  /** Whether the message is final: it is the user's, or says that a query selects nothing. */
  reworded: boolean;
}

/**
 * Adds what takes another look at the input: positions, and hints for missing steps. Each text is scanned once.
 * The first `rootDepth` steps of each path lead to `document`, which is then a record of a stream.
 */
export function annotate(drafts: readonly Draft[], document: Text | undefined, rootDepth: number): void {
  const missing = drafts.filter(({ issue, reworded }) => issue.code === "missing" && !reworded);
  const paths = document === undefined ? [] : drafts.map(({ site }) => site.path.slice(rootDepth));
  const locator = document === undefined ? undefined : new Locator(document, paths, missing.length > 0);
  if (locator) {
    for (const { issue, site } of drafts) {
      const sighting = locator.find(site.path.slice(rootDepth, site.documentDepth));
      issue.line = sighting.line;
      issue.column = sighting.column;
    }
  }
  if (missing.length > 0) addHints(missing, document, locator);
}

function addHints(missing: readonly Draft[], document: Text | undefined, locator: Locator | undefined): void {
  const embedded = new Map<Text, Step[][]>();
  for (const { site } of missing) {
    if (site.text !== undefined && site.text !== document)
      cached(embedded, site.text, (): Step[][] => []).push(site.path.slice(site.textDepth));
  }
  const locators = new Map(Array.from(embedded, ([text, paths]) => [text, new Locator(text, paths, true)]));

  const keysByContainer = new Map<JsonObject, string[]>();
  for (const { issue, site } of missing) {
    const { path, container, partial, text, textDepth } = site;
    const step = path.at(-1);
    const taken = new Set(site.siblings);
    if (typeof step === "string" && isArray(container)) {
      // Only JSONPath gets here. To it, a key of an array is absent, and not a wrong type.
      issue.message += "; an array has no keys";
      if (step === "length") issue.hint = "to count its items, use array(d).map((items) => items.length)";
    } else if (isArray(container)) {
      issue.message += `; the array has ${countItems(lengthOf(container))}`;
    } else if (isObject(container) && typeof step === "string" && !partial) {
      issue.message += `; ${hintForKey(step, cached(keysByContainer, container, presentKeys), taken)}`;
    } else if (isObject(container) && typeof step === "string" && text !== undefined) {
      const { keys = [] } = ((locators.get(text) ?? locator) as Locator).find(path.slice(textDepth));
      issue.message += `; ${hintForKey(step, [...keys], taken)}`;
    }
  }
}

function presentKeys(object: JsonObject): string[] {
  return Object.keys(object)
    .slice(0, MAX_SEARCHED_KEYS)
    .filter((key) => object[key] !== undefined);
}
