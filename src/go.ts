// The entry point dcode-ts/go: Go's types as decoders.
export { array, map, pointer, sliceOf as slice } from "./go/containers.js";
export { marshal } from "./go/marshal.js";
export {
  any,
  bool,
  byteSlice as bytes,
  duration,
  float32,
  float64,
  number,
  rawMessage,
  string,
  time,
} from "./go/scalars.js";
export { int, int16, int32, int64, int8, uint, uint16, uint32, uint64, uint8 } from "./go/scalars.js";
export { embed, field, struct } from "./go/struct.js";
export type {
  EmbeddedStruct,
  EmbeddedMembers,
  TaggedField,
  Fields,
  InferField,
  InferStruct,
  OwnMembers,
} from "./go/types.js";
export { zero } from "./go/zero.js";
// The signatures above name these. A module that imports only this entry point needs them to write its declarations.
export type { Decoder, EncodeOptions, FlatObject } from "./index.js";
