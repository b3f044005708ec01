/**
 * A way to spell an object's keys in JSON.
 * @example const style: KeyStyle = "snake_case"; // displayName is display_name
 */
export type KeyStyle = "snake_case" | "kebab-case" | "SCREAMING_SNAKE_CASE" | "PascalCase";

/** Before a capital that follows a small letter or a digit, and before the last capital of a run that a small letter follows. */
const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/** @internal */
export function inStyle(key: string, style: KeyStyle | undefined): string {
  switch (style) {
    case undefined:
      return key;
    case "snake_case":
      return key.replace(WORD_START, "_").toLowerCase();
    case "kebab-case":
      return key.replace(WORD_START, "-").toLowerCase();
    case "SCREAMING_SNAKE_CASE":
      return key.replace(WORD_START, "_").toUpperCase();
    case "PascalCase":
      return key.replace(/^./u, (first) => first.toUpperCase());
  }
}
