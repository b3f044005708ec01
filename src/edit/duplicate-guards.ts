/**
 * Of two equal keys, a query sees only the last, so the first could hide a value from an edit.
 * The scanner cannot refuse them itself: it builds more than a query will read, such as every item for `[-1]`.
 * So it leaves a guard, which throws when the query, a filter or a decoder reads the key.
 */
import { Halt } from "../errors/halt.js";
import { duplicateKeysOf, KEY_COMES_TWICE } from "../input/duplicate-keys.js";
import { PartialObject } from "../input/partial-object.js";
import { Locator, type FoundValue } from "../scan/locator.js";
import type { Text } from "../scan/utf8.js";
import type { Step } from "../support/values.js";
import { pathAt } from "./path-finder.js";
import type { Place } from "./place.js";

/** Makes it an error to read one of these members of an object. */
export function guardKeys(place: Place, keys: ReadonlySet<string>, document: Text): void {
  const object = place.value;
  const refuse = (key: string): never => {
    throw comesTwice(place, [key], document);
  };
  if (object instanceof PartialObject) {
    const get = object.get.bind(object);
    object.get = (key) => (keys.has(key) ? refuse(key) : get(key));
  } else {
    for (const key of keys) Object.defineProperty(object, key, { enumerable: true, get: () => refuse(key) });
  }
}

/** Whatever takes a container's text, as `value()` does, reads every key in it. */
export function guardText(place: Place, document: Text): void {
  if (place.text.length > 0 && typeof place.value === "object" && place.value !== null) {
    checkOnFirstRead(place, document);
  }
}

function checkOnFirstRead(place: Place, document: Text): void {
  const { text } = place;
  let duplicates: Step[][] | undefined;
  Object.defineProperty(place, "text", {
    get() {
      duplicates ??= duplicateKeysOf(text, 1);
      if (duplicates.length > 0) throw comesTwice(place, duplicates[0], document);
      return text;
    },
  });
}

function comesTwice(container: Place, below: readonly Step[], document: Text): Halt {
  const path = [...pathAt(document, container.start), ...below];
  const { line, column } = new Locator(document, [path], false).findRepeat(path) as FoundValue;
  return new Halt("invalid", KEY_COMES_TWICE, { path, line, column });
}
