export { Decoder, type Infer, type InferObject, type OptionalDecoder, type Shape } from "./api/decoder.js";
export type { FlatObject, InferPresent, OptionalKeys, ShapeMembers } from "./api/decoder.js";
export { Decoders } from "./api/decoders.js";
export { Bool, Decode, Exists, Field, First, Float64, Int, Map, OneOf, Pair, String } from "./api/go.js";
export type { Builder, MapPair } from "./api/go.js";
export type { KeyStyle } from "./api/key-styles.js";
export type { SchemaMeta } from "./api/meta.js";
export { Path } from "./api/path.js";
export { Query } from "./api/query.js";
export type {
  AllOptional,
  ExtendedObject,
  MergedObject,
  NamedMembers,
  PickedObject,
  ResolvedObject,
} from "./api/reshape-types.js";
export type { InferDict, InferEach, PartialShape } from "./api/shapes.js";
export type { StandardProps, StandardSchema, TypedInput } from "./api/standard-schema.js";
export type { Amount, Bound, ComparableTo, Constant, JsonText, Outcome, Result, Sized, SizedBy } from "./api/types.js";
export { edit, type Editor } from "./edit/editor.js";
export { encode, type EncodeOptions } from "./encode/encode.js";
export { encodeItems, encodeLines, type RecordSource } from "./streams/encode.js";
export { DecodeError, ErrWrongType } from "./errors/decode-error.js";
export type { Issue, IssueCode } from "./errors/issue.js";
export { incremental, type DeepPartial, type Incremental } from "./incremental/incremental.js";
export { jsonPath } from "./jsonpath/json-path.js";
export { decodeEntries, decodeItems, decodeLines, decodeSequence, decodeStream } from "./streams/decode.js";
export type { StreamOptions, StreamSource } from "./streams/options.js";
export type { Step } from "./support/values.js";
export { compile } from "./compile/compile.js";
export { toJSONSchema, type JsonSchemaOptions } from "./publish/to-json-schema.js";
export { toOpenAPI, type WithSchemas } from "./publish/to-openapi.js";
export type { JsonSchema } from "./schema/schema.js";
export { deserialize } from "./store/deserialize.js";
export { serialize } from "./store/serialize.js";
export type { SerializedDecoder, SerializeOptions } from "./store/types.js";
