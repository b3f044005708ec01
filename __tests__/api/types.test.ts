import ts from "typescript";
import { errorsIn, programOf, root } from "../helpers/typecheck.js";

const file = `${__dirname}/../helpers/inference.ts`;
const calls = Array.from({ length: 50 }, (_, index) => `.extend({ k${index}: D.int() })`).join("");
const replacing = ".extend({ first: D.string(), k49: D.int() })".repeat(50);
const program = programOf([file], {
  "chain.ts": `import { Decoders as D } from "dcode-ts";
    export const { first, k49 }: { first: string; k49: number } = D.object({ first: D.string() })${calls}.decode("");
    export const loose: { k0: number } = D.looseObject({})${calls}.partial().extend({ k0: D.int() }).decode("");
    export const replaced: { first: string } = D.strictObject({ first: D.int() })${replacing}.omit("k49").decode("");`,
  "bounds.ts": `import { Decoders as D } from "dcode-ts";
    D.decimal().min(0); D.decimal().max(9); D.decimal().gte(0); D.string().min(0);`,
});

test("types are inferred, and misuse does not compile", () => {
  expect(errorsIn(program, file)).toEqual([]);
});

test("also under exactOptionalPropertyTypes", () => {
  expect(errorsIn(programOf([file], {}, { exactOptionalPropertyTypes: true }), file)).toEqual([]);
});

test("every method of Decoder is called on a union of decoders", () => {
  const checker = program.getTypeChecker();
  const called = new Set<string>();
  function visit(node: ts.Node) {
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      const receiver = checker.getTypeAtLocation(node.expression.expression);
      if (receiver.isUnion() && receiver.getProperty("decode")) called.add(node.expression.name.text);
    }
    ts.forEachChild(node, visit);
  }
  visit(program.getSourceFile(file)!);

  const module = checker.getSymbolAtLocation(program.getSourceFile(`${root}/src/api/decoder.ts`)!)!;
  const decoder = checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports("Decoder", module)!);
  const methods = decoder
    .getProperties()
    .filter((member) => checker.getTypeOfSymbol(member).getCallSignatures().length > 0)
    .filter((member) => !member.getJsDocTags().some(({ name }) => name === "internal"));
  expect([...called].sort()).toEqual(methods.map(({ name }) => name).sort());
});

test.each([
  ["user", "Decoder<{ id: number; tag?: string | undefined; at: [number, { x: boolean; }]; }>"],
  ["extended", "Decoder<{ id: number; name: number; role?: string | undefined; }>"],
  ["combined", "Decoder<{ id: number; both: [number, string]; }>"],
  ["mapped", "{ id: number; }"],
  ["value", "{ id: number; tag?: string | undefined; at: [number, { x: boolean; }]; }"],
  ["renamed", "Decoder<{ userId: number; note?: string | undefined; }>"],
  ["renamedValue", "{ userId: number; note?: string | undefined; }"],
  ["renamedPatch", "{ userId?: number | undefined; }"],
])("an editor shows %s plainly", (name, shown) => {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  const type = checker.getTypeOfSymbol(checker.tryGetMemberInModuleExports(name, module)!);
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | ts.TypeFormatFlags.NoTruncation;
  expect(checker.typeToString(type, undefined, flags)).toBe(shown);
});

test("a chain of 50 .extend calls compiles, with little work", () => {
  const checker: any = program.getTypeChecker();
  const before = checker.getInstantiationCount();
  expect(errorsIn(program, `${root}/chain.ts`)).toEqual([]);
  expect(checker.getInstantiationCount() - before).toBeLessThan(200_000);
});

test("an editor strikes out .min and .max on decimal(), and nowhere else", () => {
  const source = program.getSourceFile(`${root}/bounds.ts`)!;
  const suggestions = (program as any)
    .getSuggestionDiagnostics(source)
    .filter(({ reportsDeprecated }) => reportsDeprecated);
  expect(suggestions.map(({ start, length }) => source.text.slice(start - 10, start + length))).toEqual([
    "decimal().min",
    "decimal().max",
  ]);
});
