// Prints the microseconds that the first call of a fresh process takes, for the document on standard input.
import { readFileSync } from "node:fs";
import { importDcode, libraries } from "./libraries.mjs";
import { lookUp } from "./workload.mjs";

const { contender, few } = JSON.parse(process.argv[2]);
const bytes = readFileSync(0);
const [{ Decoders, Path } = {}, build] =
  contender === "dcode-ts" ? [await importDcode(), await libraries[contender]()] : [];

const start = performance.now();
if (build) {
  Decoders.combine(few.map(({ path, type }) => Path.of(...path).into(build[type]()))).decode(bytes);
} else {
  const value = JSON.parse(bytes.toString());
  few.map(({ path }) => lookUp(value, path));
}
const end = performance.now();
console.log((end - start) * 1000);
