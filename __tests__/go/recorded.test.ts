// The drafts of generated structs, against what Go did with them. To record that again, see fixtures/go-port/record.mjs.
import { readFileSync } from "node:fs";
import { compile, deserialize, encode, serialize } from "dcode-ts";
import * as go from "dcode-ts/go";
import { draftGo } from "../../src/cli/go/draft-go.js";
import { fromText } from "../helpers/outcomes.js";
import { root } from "../helpers/typecheck.js";
import { load, typeErrorsOf } from "./drafts.js";

const read = (name) => readFileSync(`${root}/__tests__/fixtures/go-port/${name}`, "utf8");
const draft = draftGo(["generated.go", "types.go"].map((name) => ({ name, source: read(name) })));
const structs = load(draft.module);
const rows = read("recorded.tsv")
  .trimEnd()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));
const generated = rows.filter(([label]) => label === "generated");

function throughPort(struct, input) {
  const result = struct.tryDecode(input);
  return result.ok ? go.marshal(struct, result.value) : "error";
}

test("the draft knows every type, and compiles", () => {
  expect(draft.notes).toEqual([]);
  expect(typeErrorsOf(draft.module)).toEqual([]);
});

test.each<[string, (struct) => unknown]>([
  ["as drafted", (struct) => struct],
  ["compiled", compile],
  ["stored and opened again", (struct) => deserialize(JSON.parse(JSON.stringify(serialize(struct))))],
])("a struct writes Go's bytes, and refuses what Go refuses: %s", (_, convert) => {
  const converted = new Map(
    [...new Set(generated.map(([, name]) => name))].map((name) => [name, convert(structs[name])]),
  );
  const results = generated.map(([, name, input, byGo]) => ({
    name,
    input,
    byGo,
    here: throughPort(converted.get(name), input),
  }));
  expect(results.filter(({ byGo, here }) => byGo !== here).slice(0, 3)).toEqual([]);
  const refused = results.filter(({ byGo }) => byGo === "error").length;
  expect([refused > 80, results.length - refused > 600]).toEqual([true, true]);
});

test("it reads the same on every route, and plain encode keeps its law", () => {
  for (const [, name, input] of generated) {
    const outcome = fromText(structs[name], input);
    if ("value" in outcome) {
      expect(go.marshal(structs[name], structs[name].decode(encode(structs[name], outcome.value)))).toBe(
        throughPort(structs[name], input),
      );
    }
  }
});

test.each(rows.filter(([label]) => label !== "generated"))(
  "the manual lists the difference: %s",
  (label, name, input, byGo) => {
    expect(throughPort(structs[name], input)).not.toBe(byGo);
    expect(readFileSync(`${root}/docs/porting-from-go.md`, "utf8")).toContain(label);
  },
);
