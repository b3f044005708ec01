import { execFileSync } from "node:child_process";
import { encode } from "dcode-ts";
import { draftDecoder, matchers } from "dcode-ts/testing";
import { root } from "../helpers/typecheck.js";
import { faultsIn, load } from "./drafts.js";

expect.extend(matchers);

const events = jest.requireActual<any[]>("@octokit/webhooks-examples").map(({ name, examples }) => {
  const samples: string[] = examples.map((example) => JSON.stringify(example));
  return { name, samples, source: draftDecoder(...samples) };
});
const sources = events.map(({ source }) => source);

test.each(events)("the draft for $name accepts its samples whole, and numbers no name", ({ samples, source }) => {
  const decoder = load(source);
  const withoutDates = (value) =>
    JSON.parse(JSON.stringify(value), (_, part) => (typeof part === "string" ? "" : part));
  for (const sample of samples) expect(withoutDates(decoder.decode(sample))).toEqual(withoutDates(JSON.parse(sample)));
  expect("{}").toFailDecoding(decoder, { code: "missing" });
  expect(source).not.toMatch(/^const \w+\d =/m);
});

test.each(events)("the draft for $name writes back what it decoded", ({ samples, source }) => {
  const decoder = load(source);
  for (const value of samples.map(decoder.decode)) expect(encode(decoder, value)).toDecodeWith(decoder, value);
});

test("a line with value() says why", () => {
  const lines = sources.flatMap((source) => source.match(/^.*\bvalue\(\).*$/gm) ?? []);
  expect(lines.length).toBeGreaterThan(100);
  expect(lines.filter((line) => !line.includes("// the samples do not say"))).toEqual([]);
});

test("every draft type-checks, and declares nothing that it does not use", () => {
  expect(sources.length).toBeGreaterThan(50);
  expect(faultsIn(sources)).toEqual([]);
});

test("Prettier leaves every draft as it is", () => {
  // In a process of its own, since Prettier loads ES modules.
  const script = `const sources = JSON.parse(require("fs").readFileSync(0));
    Promise.all(sources.map((source) => require("prettier").format(source, { parser: "typescript" })))
      .then((formatted) => console.log(JSON.stringify(formatted)));`;
  const output = execFileSync(process.execPath, ["-e", script], { cwd: root, input: JSON.stringify(sources) });
  expect(JSON.parse(output.toString())).toEqual(sources);
});
