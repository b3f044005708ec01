import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import type { Decoder } from "dcode-ts";
import { errorsIn, programOf, root } from "../helpers/typecheck.js";

// Drafts run as files, since `new Function` may be forbidden.
mkdirSync(`${root}/node_modules/.cache`, { recursive: true });
const scratch = mkdtempSync(`${root}/node_modules/.cache/drafts-`);
afterAll(() => rmSync(scratch, { recursive: true }));
let count = 0;

/** A draft's default export. */
export function load(source: string): Decoder {
  const file = `${scratch}/${count++}.cjs`;
  writeFileSync(file, ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }));
  return jest.requireActual(file).default;
}

/** The type errors of these drafts, and the names that they declare and do not use. */
export function faultsIn(sources: string[]): string[] {
  const files = Object.fromEntries(sources.map((source, index) => [`draft-${index}.ts`, source]));
  const program = programOf([], files);
  program.getCompilerOptions().noUnusedLocals = true;
  return Object.keys(files).flatMap((name) => errorsIn(program, `${root}/${name}`));
}
