import { runnerOf, valueOrThrow } from "../decode/runner.js";
import { writeText } from "../encode/encode.js";
import { difference, Equality, isKnownEqual } from "../encode/equality.js";
import { MISSING } from "../evaluate/failure.js";
import { stepsTo } from "../evaluate/queries/location.js";
import { planner } from "../evaluate/planner.js";
import type { Callback, Node } from "../nodes/node.js";
import { sliceText, type Text } from "../scan/utf8.js";
import { Origin } from "../support/routes.js";
import { escapeLoneSurrogates } from "../support/surrogates.js";
import { isUnwantedPromise } from "../support/values.js";
import { visitMatches } from "./matches.js";
import type { Place } from "./place.js";
import type { Revision } from "./revision.js";
import type { Where } from "./where.js";
import { Writes } from "./writes.js";

/** The text in which each match is decoded by `node`, changed, and written again. */
export function updateMatches(text: Text, where: Where, node: Node, change: Callback): Revision {
  const evaluate = planner.plan(node);
  const writes = new Writes(text);
  visitMatches(text, { where, reader: node }, (match, run) => {
    const place = match.input;
    const original = match.stuckAt === undefined ? evaluate(place, run) : run.fail(MISSING);
    if (run.failed()) return;
    // `change` may alter its argument, so it gets an object of its own.
    const result = change(
      typeof original === "object" && original !== null ? decodeAgain(text, place, node) : original,
    );
    if (isUnwantedPromise(result)) throw new TypeError("The function of .update() must not return a Promise");
    const json = textIfChanged(original, result, (value) => writeText(node, value, () => stepsTo(match)));
    if (json === undefined) return;
    if (place) writes.replace(match, json);
    else writes.add(match, [], json, run);
  });
  return writes.result();
}

function decodeAgain(text: Text, place: Place | undefined, node: Node): unknown {
  const runner = runnerOf(node);
  return valueOrThrow(
    place ? runner.onText(sliceText(text, place.start, place.end)) : runner.onInput(undefined, Origin.Scanned),
  );
}

function textIfChanged(original: unknown, result: unknown, write: (value: unknown) => string): string | undefined {
  if (isKnownEqual(original, result)) return undefined;
  const json = write(result);
  // Two instances that hide their state are the same if they are written alike.
  const isSame = difference(original, result, Equality.Apparent) === undefined && json === write(original);
  return isSame ? undefined : escapeLoneSurrogates(json);
}
