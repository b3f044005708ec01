import type { StandardSchema } from "../api/standard-schema.js";

/**
 * A decoder as JSON data. Apart from the format's version, it is opaque.
 * @example JSON.stringify(serialize(user))
 */
export interface SerializedDecoder {
  dcode: number;
  [opaque: string]: unknown;
}

/**
 * What `serialize` and `deserialize` both need.
 * @example { functions: { round: Math.round } }
 */
export interface SerializeOptions {
  /** The decoder's callbacks, and the schemas of `fromSchema`, by the names that the data has for them. */
  functions?: Readonly<Record<string, ((...values: never[]) => unknown) | StandardSchema>> | undefined;
}
