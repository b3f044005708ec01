import { resolve } from "node:path";
import ts from "typescript";

export const root = resolve(__dirname, "../..");

/** Parsing the declarations of Node and of the language takes most of a small program's time. */
const declarations = new Map<string, ts.SourceFile | undefined>();

/** A strict program of real files, and of `virtual` ones by their path from the project's root. */
export function programOf(files: string[], virtual: Record<string, string> = {}, more: ts.CompilerOptions = {}) {
  const { config } = ts.readConfigFile(`${root}/__tests__/tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, `${root}/__tests__`);
  Object.assign(options, { strict: true, noImplicitAny: true, isolatedModules: false, noEmit: true });
  Object.assign(options, { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler }, more);
  const sources = new Map(Object.entries(virtual).map(([name, text]) => [`${root}/${name}`, text]));
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => sources.get(name) ?? ts.sys.readFile(name);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, version) => {
    if (!name.endsWith(".d.ts") || !name.includes("/node_modules/")) return parse(name, version);
    if (!declarations.has(name)) declarations.set(name, parse(name, version));
    return declarations.get(name);
  };
  return ts.createProgram([...files, ...sources.keys()], options, host);
}

/** The type errors of one file, each with its line. */
export function errorsIn(program: ts.Program, file: string) {
  const source = program.getSourceFile(file)!;
  return ts.getPreEmitDiagnostics(program, source).map(({ start = 0, messageText }) => {
    const { line } = source.getLineAndCharacterOfPosition(start);
    return `${source.text.split("\n")[line].trim()}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
}
