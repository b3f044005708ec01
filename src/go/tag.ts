/** The text of a `json` tag, taken apart. */
export interface Tag {
  /** Without one, the field's own name counts. */
  readonly name: string | undefined;
  readonly omitEmpty: boolean;
  readonly omitZero: boolean;
  /** The option `string`: the value stands in quotes. */
  readonly isQuoted: boolean;
}

/** The tag that leaves a field out. */
export const LEFT_OUT = "-";

const VALID_NAME = /^[\p{L}\p{Nd}!#$%&()*+\-./:;<=>?@[\]^_{|}~ ]+$/u;

/** Like Go, it ignores options that it does not know, and a name with a character such as a quote. */
export function parseTag(text: string): Tag {
  const [name, ...options] = text.split(",");
  return {
    name: VALID_NAME.test(name) ? name : undefined,
    omitEmpty: options.includes("omitempty"),
    omitZero: options.includes("omitzero"),
    isQuoted: options.includes("string"),
  };
}
