import { StructMembers } from "./members.js";
import { orderOf } from "./order.js";
import { parseGo } from "./parser.js";
import { ModulePrinter } from "./printer.js";
import { Resolver } from "./resolver.js";
import { Scope } from "./scope.js";
import type { TypeSyntax } from "./syntax.js";

export interface GoDraft {
  /** A TypeScript module. */
  readonly module: string;
  /** What could not be known, each with its file and line. */
  readonly notes: readonly string[];
}

/** The decoders for the structs in the files of one Go package. It throws an `InputError` for what is not Go. */
export function draftGo(files: readonly { name: string; source: string }[]): GoDraft {
  const scope = new Scope(files.map(({ name, source }) => parseGo(source.replace(/^\ufeff/, ""), name)));
  // A list of structs is drafted too, since it is often a whole body.
  const holdsStruct = (given: TypeSyntax): boolean => {
    let type = given;
    while ("element" in type) type = type.element;
    return scope.underlying(type).kind === "struct";
  };
  const resolver = new Resolver(scope);
  resolver.resolveAll([...scope.declarations.values()].filter(({ type }) => holdsStruct(type)));
  const types = [...resolver.types.values()];
  const members = new StructMembers(types);
  const printer = new ModulePrinter(orderOf(types), members);
  const module = printer.print();
  return { module, notes: types.length > 0 ? printer.notes : ["the files declare no struct"] };
}
