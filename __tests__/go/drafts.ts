import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { errorsIn, programOf, root } from "../helpers/typecheck.js";

/** The exports of a drafted module. It runs as a file, since `new Function` may be forbidden. */
export function load(module: string): any {
  mkdirSync(`${root}/node_modules/.cache`, { recursive: true });
  const folder = mkdtempSync(`${root}/node_modules/.cache/go-draft-`);
  writeFileSync(
    `${folder}/draft.cjs`,
    ts.transpile(module, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }),
  );
  const exported = jest.requireActual(`${folder}/draft.cjs`);
  rmSync(folder, { recursive: true });
  return exported;
}

export function typeErrorsOf(...modules: string[]): string[] {
  const files = Object.fromEntries(modules.map((module, index) => [`draft${index}.ts`, module]));
  const program = programOf([], files, { noUnusedLocals: true, exactOptionalPropertyTypes: true });
  return Object.keys(files).flatMap((name) => errorsIn(program, `${root}/${name}`));
}
