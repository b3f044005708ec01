import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as go from "dcode-ts/go";
import { draftGo } from "../../src/cli/go/draft-go.js";
import { InputError } from "../../src/cli/input-error.js";
import { runs } from "../helpers/documents.js";
import { root } from "../helpers/typecheck.js";
import { load } from "./drafts.js";

const real = ["go-port/types.go", "go-struct/structs.go", "go-struct/generator.go"].map((name) =>
  readFileSync(`${root}/__tests__/fixtures/${name}`, "utf8"),
);
const piece = fc.oneof(
  fc.constantFrom(
    ..."type struct func interface map chan = * [] [2] [ ] { } ( ) , . ; \n ` \" ' // /* Extra Probe Status any _".split(
      " ",
    ),
  ),
  fc.string({ unit: "binary", maxLength: 2 }),
);
const damaged = fc
  .tuple(fc.constantFrom(...real), fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { minLength: 1, maxLength: 2 }))
  .map(([source, changes]) => {
    const tokens = source.split(/\b/);
    for (const [at, removed, added] of changes) tokens.splice(at % tokens.length, removed, added);
    return tokens.join("");
  });

/** A few types that name, embed and hold each other in any way, which Go may well refuse. */
const name = fc.constantFrom("A", "B", "C", "d");
const { type } = fc.letrec<any>((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    name,
    fc.constantFrom("int", "byte", "time.Time", "json.Number", "p.T"),
    fc.tuple(fc.constantFrom("*", "[]", "[2]", "map[string]"), tie("type")).map((parts) => parts.join("")),
    { weight: 3, arbitrary: fc.array(tie("field"), { maxLength: 3 }).map((fields) => `struct{${fields.join(";")}}`) },
  ),
  field: fc
    .tuple(
      fc.oneof(
        name,
        name.map((each) => `*${each}`),
        fc.tuple(name, tie("type")).map((parts) => parts.join(" ")),
      ),
      fc.constantFrom("", "", '`json:"A"`', '`json:",string,omitempty"`', '`json:",omitzero"`'),
    )
    .map((parts) => parts.join(" ")),
}));
const tangled = fc
  .array(fc.tuple(fc.constantFrom("", "", "", "="), type), { minLength: 4, maxLength: 4 })
  .map((specs) => specs.map((spec, index) => `type ${"ABCd"[index]} ${spec.join(" ")}`).join("\n"));

function draftOrError(source): string | undefined {
  try {
    return draftGo([{ name: "a.go", source }]).module;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^a\.go:\d+: /);
    return undefined;
  }
}

test("damaged source gives a draft, or an error with its line", () => {
  const counts = { drafted: 0, refused: 0 };
  fc.assert(
    fc.property(damaged, (source) => void counts[draftOrError(source) ? "drafted" : "refused"]++),
    runs(3000),
  );
  expect(Math.min(counts.drafted, counts.refused)).toBeGreaterThan(200);
});

test("tangled types give an error, or a draft that runs and writes its zero values", () => {
  let drafted = 0;
  const property = fc.property(tangled, (source) => {
    const module = draftOrError(source);
    if (module === undefined) return;
    drafted++;
    for (const each of Object.values<any>(load(module))) each.decode(go.marshal(each, go.zero(each)));
  });
  fc.assert(property, runs(1200));
  expect(drafted).toBeGreaterThan(60);
});
