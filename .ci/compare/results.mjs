/** Runs the generator of the property tests on two builds. With one seed, it makes the same decoders and texts in both. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inspect, isDeepStrictEqual } from "node:util";
import { root } from "../scratch.mjs";
import { loadWith } from "./load.mjs";
import { ADDED_IN, RULES } from "./rules.mjs";

const HARNESS = `
  export * as dcode from "dcode-ts";
  export { sample } from "fast-check";
  export { functions } from "./__tests__/generator/callbacks.ts";
  export { Cases } from "./__tests__/generator/cases.ts";
  export { sourceOf } from "./__tests__/generator/source.ts";
  export { nearValues } from "./__tests__/helpers/near-values.ts";
`;
const SHOWN_DIFFERENCES = 5;

/** Throws if the builds differ in a way that no rule allows. Returns how often each rule was needed. */
export function compareResults(release, version, sampling) {
  const isLater = (other) => other.localeCompare(version, "en", { numeric: true }) > 0;
  const rules = RULES.filter(({ since }) => isLater(since));
  checkRowsOf(rules);
  const lacking = Object.entries(ADDED_IN).flatMap(([since, features]) => (isLater(since) ? features : []));
  const [old, today] = [release, root].map((checkout) => loadWith(checkout, HARNESS));
  const [oldCases, cases] = [old, today].map(({ sample, Cases }) => sample(new Cases(lacking), sampling));

  const allowed = new Map();
  const refused = [];
  cases.forEach(({ decoder, texts }, index) => {
    assert.deepEqual(texts, oldCases[index].texts, "The generator must not depend on the build.");
    const source = today.sourceOf(decoder);
    for (const found of comparisons({ ...old, ...oldCases[index] }, { ...today, decoder, texts }, index)) {
      if (isDeepStrictEqual(found.before, found.after)) continue;
      const difference = { source, decode: decoder.decode, ...found };
      const rule = rules.find(({ allows }) => allows(difference));
      if (rule) allowed.set(rule.name, (allowed.get(rule.name) ?? 0) + 1);
      else refused.push(difference);
    }
  });
  const shortest = refused.sort((a, b) => a.source.length - b.source.length).slice(0, SHOWN_DIFFERENCES);
  const shown = inspect(shortest, { depth: null, maxStringLength: null, breakLength: 120 });
  assert.ok(refused.length === 0, `${refused.length} differences from ${version} have no rule, such as ${shown}`);
  return allowed;
}

function checkRowsOf(rules) {
  const rows = readFileSync(`${root}/docs/upgrading.md`, "utf8").match(/^\|.*/gm);
  for (const { name, row } of rules)
    assert.ok(
      rows.some((each) => each.includes(row)),
      `docs/upgrading.md has no row for the rule "${name}": ${row}`,
    );
}

const brief = ({ code, path, alternatives }) =>
  alternatives ? { code, path, alternatives: alternatives.map((issues) => issues.map(brief)) } : { code, path };

/** What a program can rely on: a value, the codes and paths of issues, or the class of any other error. */
function outcomeOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    return error.issues ? { issues: error.issues.map(brief) } : { threw: error.name };
  }
}

/** Each has an `aspect`, an `input`, and the outcomes `before` and `after`. */
function* comparisons(old, today, index) {
  const inBoth = (aspect, input, run) => ({
    aspect,
    input,
    before: outcomeOf(() => run(old)),
    after: outcomeOf(() => run(today)),
  });
  const store = ({ dcode, decoder, functions }) => JSON.parse(JSON.stringify(dcode.serialize(decoder, { functions })));
  yield inBoth("serialize", undefined, store);
  const opened = today.dcode.deserialize(store(old), { functions: today.functions });

  for (const text of today.texts) {
    yield inBoth("decode", text, ({ decoder }) => decoder.decode(text));
    yield inBoth("decode", text, ({ decoder }) => decoder.decode(Buffer.from(text)));
    yield inBoth("decode", text, ({ decoder }) => decoder.decodeValue(JSON.parse(text)));
    // What the release has stored or made must give today what today's own decoder gives.
    const before = outcomeOf(() => today.decoder.decode(text));
    yield { aspect: "deserialize", input: text, before, after: outcomeOf(() => opened.decode(text)) };
    yield { aspect: "older copy", input: text, before, after: outcomeOf(() => today.dcode.Decode(text, old.decoder)) };
  }
  for (const value of today.nearValues(today.decoder, today.texts, index)) {
    const written = inBoth("encode", value, ({ dcode, decoder }) => dcode.encode(decoder, value));
    yield written;
    yield {
      aspect: "older copy",
      input: value,
      before: written.after,
      after: outcomeOf(() => today.dcode.encode(old.decoder, value)),
    };
  }
  for (const target of ["draft-2020-12", "draft-07", "openapi-3.0"]) {
    for (const io of ["input", "output"])
      yield inBoth(`${io} schema`, target, ({ dcode, decoder }) => dcode.toJSONSchema(decoder, { target, io }));
  }
}
