import ts from "typescript";
import { programOf, root } from "../helpers/typecheck.js";

const entries = [`${root}/src/index.ts`, `${root}/src/go.ts`, `${root}/src/testing.ts`];
const program = programOf(entries);
const checker = program.getTypeChecker();

const isPublic = (symbol) =>
  symbol.name !== "prototype" && !symbol.getJsDocTags().some(({ name }) => name === "internal");
const isOwn = (symbol) => symbol.declarations?.some((node) => node.getSourceFile().fileName.startsWith(`${root}/src`));
const membersOf = (type) => checker.getPropertiesOfType(type).filter(isPublic).filter(isOwn);

/** Each export, and each member of an exported class, by its name. */
function surfaceOf(file) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  return exported.flatMap((alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const name = symbol.flags & ts.SymbolFlags.Value ? alias.name : `type ${alias.name}`;
    if (!(symbol.flags & ts.SymbolFlags.Class)) return [{ name, symbol }];
    const statics = membersOf(checker.getTypeOfSymbol(symbol)).map((each) => ({
      name: `${name}.${each.name}`,
      symbol: each,
    }));
    const members = membersOf(checker.getDeclaredTypeOfSymbol(symbol)).filter((each: any) => each.parent === symbol);
    return [{ name, symbol }, ...statics, ...members.map((each) => ({ name: `${name}#${each.name}`, symbol: each }))];
  });
}

test("every function, class and member has a doc comment with an example", () => {
  const lacking = entries
    .flatMap(surfaceOf)
    .filter(
      ({ name, symbol }) => !name.startsWith("type ") && !symbol.getJsDocTags().some((tag) => tag.name === "example"),
    );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
