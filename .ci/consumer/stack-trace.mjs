// Prints the stack of an error that a callback throws, as JSON, for each build.
import { createRequire } from "node:module";
import * as imported from "dcode-ts";

Error.stackTraceLimit = Infinity;

function stackOf({ Decoders }) {
  const broken = Decoders.int().map(() => {
    throw new Error("from a callback");
  });
  try {
    Decoders.object({ rows: Decoders.array(broken) }).decode('{"rows":[1]}');
  } catch (error) {
    return error.stack;
  }
}

console.log(JSON.stringify([imported, createRequire(import.meta.url)("dcode-ts")].map(stackOf)));
