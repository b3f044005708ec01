import ts from "typescript";
import { errorsIn, programOf } from "../helpers/typecheck.js";

const file = `${__dirname}/../helpers/inference.ts`;
const program = programOf([file]);

test("types are inferred, and misuse does not compile", () => {
  expect(errorsIn(program, file)).toEqual([]);
});

test("also under exactOptionalPropertyTypes", () => {
  expect(errorsIn(programOf([file], {}, { exactOptionalPropertyTypes: true }), file)).toEqual([]);
});

test.each([
  ["user", "Decoder<{ id: number; tag?: string | undefined; at: [number, { x: boolean; }]; }>"],
  ["combined", "Decoder<{ id: number; both: [number, string]; }>"],
  ["mapped", "{ id: number; }"],
  ["value", "{ id: number; tag?: string | undefined; at: [number, { x: boolean; }]; }"],
])("an editor shows %s plainly", (name, shown) => {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  const type = checker.getTypeOfSymbol(checker.tryGetMemberInModuleExports(name, module)!);
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | ts.TypeFormatFlags.NoTruncation;
  expect(checker.typeToString(type, undefined, flags)).toBe(shown);
});
