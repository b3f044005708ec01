/** Decoders that read their JSON from strings. */
import type { NodeOf } from "../nodes/node.js";
import { Equality } from "./equality.js";
import { isRefused, jsonOf, replaced, required } from "./flaws.js";
import type { Json } from "./json.js";
import { print } from "./print.js";
import { areSameReading, proven, readBack } from "./read-back.js";
import type { Write } from "./writing.js";

export function jsonStringWriter({ inner }: NodeOf<"json">, write: Write): Write {
  return (value, writing) => {
    const written = required(write(value, writing));
    return isRefused(written) ? written : replaced(written, print(jsonOf(written) as Json, inner, writing));
  };
}

const CONVERTED =
  'fromStrings() would read its text as another value, as it reads "" as absent; encode with the decoder inside it';

export function fromStringsWriter(node: NodeOf<"fromStrings">, write: Write): Write {
  return (value, writing) => {
    const readsRight = (json: Json | undefined) =>
      areSameReading(readBack(node, json, writing), readBack(node.inner, json, writing), Equality.Apparent);
    return proven(write(value, writing), readsRight, CONVERTED);
  };
}
