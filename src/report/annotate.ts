import type { Issue } from "../errors/issue.js";
import { hintForKey, MAX_SEARCHED_KEYS } from "../errors/suggest.js";
import { Locator } from "../scan/locator.js";
import { lengthOf } from "../input/access.js";
import type { Text } from "../scan/utf8.js";
import { cached } from "../support/cache.js";
import { isArray, isObject, type JsonObject, type Step } from "../support/values.js";
import { countItems } from "../support/wording.js";
import type { IssueContext } from "./issue-context.js";
import { NameSuggester } from "./name-suggester.js";

export interface PendingIssue {
  issue: Issue;
  context: IssueContext;
  /**
   * Whether the message is final, so that no suggestion is added: it is the user's own, or says that a query selects
   * nothing.
   */
  messageIsFinal: boolean;
  /** Whether it is about a key that comes twice. */
  isRepeat: boolean;
  /** If it is about a key that a `strictObject` does not know: the names that it does know. */
  knownNames: readonly string[] | undefined;
}

/**
 * Adds lines, columns and suggestions for keys to the issues. That takes one more scan of each text.
 * If `document` is one record of a stream, the first `rootDepth` steps of each path lead to that record.
 */
export function annotate(pendingIssues: readonly PendingIssue[], document: Text | undefined, rootDepth: number): void {
  const missing = pendingIssues.filter(({ issue, messageIsFinal }) => issue.code === "missing" && !messageIsFinal);
  const paths = document === undefined ? [] : pendingIssues.map(({ context }) => context.path.slice(rootDepth));
  const locator = document === undefined ? undefined : new Locator(document, paths, missing.length > 0);
  if (locator) {
    for (const { issue, context, isRepeat } of pendingIssues) {
      const path = context.path.slice(rootDepth, context.documentDepth);
      const found = (isRepeat ? locator.findRepeat(path) : undefined) ?? locator.find(path);
      issue.line = found.line;
      issue.column = found.column;
    }
  }
  if (missing.length > 0) addHints(missing, document, locator);
  let suggester: NameSuggester | undefined;
  for (const { issue, context, knownNames, messageIsFinal } of pendingIssues) {
    if (knownNames && !messageIsFinal) issue.message += (suggester ??= new NameSuggester()).advise(knownNames, context);
  }
}

function addHints(missing: readonly PendingIssue[], document: Text | undefined, locator: Locator | undefined): void {
  const embedded = new Map<Text, Step[][]>();
  for (const { context } of missing) {
    if (context.text !== undefined && context.text !== document)
      cached(embedded, context.text, (): Step[][] => []).push(context.path.slice(context.textDepth));
  }
  const locators = new Map(Array.from(embedded, ([text, paths]) => [text, new Locator(text, paths, true)]));

  const keysByContainer = new Map<JsonObject, string[]>();
  for (const { issue, context } of missing) {
    const { path, container, fromText, text, textDepth } = context;
    const step = path.at(-1);
    if (typeof step === "string" && isArray(container)) {
      // Only JSONPath gets here. To it, a key of an array is absent, and not a wrong type.
      issue.message += "; an array has no keys";
      if (step === "length") issue.hint = "to count its items, use array(d).map((items) => items.length)";
    } else if (isArray(container)) {
      issue.message += `; the array has ${countItems(lengthOf(container))}`;
    } else if (isObject(container) && typeof step === "string" && !fromText) {
      issue.message += adviceOnKey(step, cached(keysByContainer, container, presentKeys), context);
    } else if (isObject(container) && typeof step === "string" && text !== undefined) {
      const { keys = [] } = ((locators.get(text) ?? locator) as Locator).find(path.slice(textDepth));
      issue.message += adviceOnKey(step, [...keys], context);
    }
  }
}

function adviceOnKey(wanted: string, keys: readonly string[], { siblings, mayListKeys }: IssueContext): string {
  // Under `fromStrings`, a key that is there but blank is missing too.
  if (!mayListKeys && keys.includes(wanted)) return "";
  const hint = hintForKey(wanted, keys, new Set(siblings), mayListKeys);
  return hint === undefined ? "" : `; ${hint}`;
}

function presentKeys(object: JsonObject): string[] {
  return Object.keys(object)
    .slice(0, MAX_SEARCHED_KEYS)
    .filter((key) => object[key] !== undefined);
}
