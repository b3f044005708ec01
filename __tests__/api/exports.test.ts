import ts from "typescript";
import { programOf, root } from "../helpers/typecheck.js";

// A program written against a release keeps working: these snapshots may gain names, and never lose one.

const entries = [`${root}/src/index.ts`, `${root}/src/testing.ts`];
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

test("the exported names", () => {
  const [index, testing] = entries.map((file) =>
    surfaceOf(file)
      .map(({ name }) => name)
      .sort(),
  );
  // Inline, since Jest cannot read a snapshot file where code generation is forbidden, and would write it anew.
  expect({ index, testing }).toMatchInlineSnapshot(`
   {
     "index": [
       "Bool",
       "Decode",
       "DecodeError",
       "DecodeError#byField",
       "DecodeError#code",
       "DecodeError#issues",
       "DecodeError#path",
       "Decoder",
       "Decoder#andThen",
       "Decoder#ap",
       "Decoder#check",
       "Decoder#decode",
       "Decoder#decodeValue",
       "Decoder#describe",
       "Decoder#extend",
       "Decoder#gt",
       "Decoder#gte",
       "Decoder#into",
       "Decoder#lt",
       "Decoder#lte",
       "Decoder#map",
       "Decoder#max",
       "Decoder#min",
       "Decoder#nullable",
       "Decoder#omit",
       "Decoder#optional",
       "Decoder#orElse",
       "Decoder#partial",
       "Decoder#pattern",
       "Decoder#pick",
       "Decoder#refine",
       "Decoder#tryDecode",
       "Decoder#tryDecodeValue",
       "Decoder#tryMap",
       "Decoder#withDefault",
       "Decoder#withInput",
       "Decoder#withMessage",
       "Decoder#~standard",
       "Decoders",
       "Decoders.array",
       "Decoders.base64",
       "Decoders.bigint",
       "Decoders.bool",
       "Decoders.combine",
       "Decoders.date",
       "Decoders.day",
       "Decoders.decimal",
       "Decoders.dict",
       "Decoders.email",
       "Decoders.entries",
       "Decoders.enumOf",
       "Decoders.fail",
       "Decoders.float64",
       "Decoders.fromResult",
       "Decoders.fromSchema",
       "Decoders.fromStrings",
       "Decoders.int",
       "Decoders.json",
       "Decoders.lazy",
       "Decoders.literal",
       "Decoders.looseObject",
       "Decoders.mapN",
       "Decoders.nonEmptyArray",
       "Decoders.object",
       "Decoders.oneOf",
       "Decoders.partial",
       "Decoders.raw",
       "Decoders.strictObject",
       "Decoders.string",
       "Decoders.succeed",
       "Decoders.tagged",
       "Decoders.timestamp",
       "Decoders.tuple",
       "Decoders.url",
       "Decoders.uuid",
       "Decoders.value",
       "ErrWrongType",
       "ErrWrongType#actual",
       "ErrWrongType#expected",
       "Exists",
       "Field",
       "First",
       "Float64",
       "Int",
       "Map",
       "OneOf",
       "Pair",
       "Path",
       "Path#Into",
       "Path#Then",
       "Path#anywhere",
       "Path#each",
       "Path#into",
       "Path#steps",
       "Path#toString",
       "Path.of",
       "Path.parse",
       "Query",
       "Query#Into",
       "Query#Then",
       "Query#anywhere",
       "Query#each",
       "Query#first",
       "Query#into",
       "Query#where",
       "Query#withPaths",
       "String",
       "compile",
       "decodeEntries",
       "decodeItems",
       "decodeLines",
       "decodeSequence",
       "decodeStream",
       "deserialize",
       "encode",
       "jsonPath",
       "serialize",
       "toJSONSchema",
       "type Bound",
       "type Builder",
       "type Constant",
       "type Infer",
       "type InferDict",
       "type InferEach",
       "type InferObject",
       "type Issue",
       "type IssueCode",
       "type JsonSchema",
       "type JsonSchemaOptions",
       "type JsonText",
       "type MapPair",
       "type OptionalDecoder",
       "type Outcome",
       "type PartialShape",
       "type Result",
       "type SerializeOptions",
       "type SerializedDecoder",
       "type Shape",
       "type Sized",
       "type StandardProps",
       "type StandardSchema",
       "type Step",
       "type StreamOptions",
       "type StreamSource",
       "type TypedInput",
     ],
     "testing": [
       "draftDecoder",
       "matchers",
       "type DecoderMatchers",
       "type ExpectedFailure",
     ],
   }
  `);
});

test("every function, class and member has a doc comment with an example", () => {
  const lacking = entries
    .flatMap(surfaceOf)
    .filter(
      ({ name, symbol }) => !name.startsWith("type ") && !symbol.getJsDocTags().some((tag) => tag.name === "example"),
    );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
