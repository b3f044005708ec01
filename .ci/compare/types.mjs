import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { root } from "../scratch.mjs";
import { loadWith } from "./load.mjs";

/** "Unused '@ts-expect-error' directive". Code that did not compile before is free to compile now. */
const NOW_COMPILES = 2578;

/** Compiles a release's type tests and doc examples against today's declarations, and returns how many files that is. */
export function compileAgainstToday(release) {
  const { programsOf } = loadWith(release, `export * from "${release}/__tests__/helpers/snippets.ts";`);
  const pages = ["README.md", ...readdirSync(`${release}/docs`).map((name) => `docs/${name}`)];
  const examples = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) =>
      programsOf(readFileSync(`${release}/${page}`, "utf8")).map((code, at) => [`${page}.${at}.ts`, code]),
    );
  for (const [name, code] of examples) writeFileSync(`${release}/${name}`, code);
  const files = ["__tests__/helpers/inference.ts", ...examples.map(([name]) => name)].map(
    (name) => `${release}/${name}`,
  );

  const program = ts.createProgram(files, {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    types: ["node", "jest"],
    typeRoots: [`${release}/node_modules/@types`],
    paths: {
      "dcode-ts": [`${root}/dist/types/index.d.ts`],
      "dcode-ts/testing": [`${root}/dist/types/testing/jest.d.ts`],
    },
  });
  assert.ok(program.getSourceFile(`${root}/dist/types/index.d.ts`), "Today's declarations were not read.");
  const errors = ts.getPreEmitDiagnostics(program).filter(({ code }) => code !== NOW_COMPILES);
  assert.equal(ts.formatDiagnostics(errors, ts.createCompilerHost({})), "");
  return files.length;
}
