const NOT_ASCII = /[^\0-\x7f]/;
/** Turkish has an I without a dot, whose capital is a plain I. Unicode's folding keeps the two apart. */
const DOTLESS_I = "\u0131";

/**
 * A form that two texts share if they differ only in letter case. This is Unicode's simple case folding, which Go's
 * `encoding/json` uses: one character always becomes one, so the Kelvin sign matches "k", but "ß" does not match "ss".
 */
export function foldCase(text: string): string {
  return NOT_ASCII.test(text) ? Array.from(text, foldCharacter).join("") : text.toLowerCase();
}

function foldCharacter(character: string): string {
  const ifSingle = (changed: string, before: string) => (changed.length === before.length ? changed : before);
  const upper = character === DOTLESS_I ? character : ifSingle(character.toUpperCase(), character);
  return ifSingle(upper.toLowerCase(), upper);
}
