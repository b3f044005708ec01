/** The ASCII words and numbers of a key in any naming style, in lower case. */
export function wordsOf(key: string): string[] {
  return Array.from(key.matchAll(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g), ([word]) => word.toLowerCase());
}

export function camelCase(words: readonly string[]): string {
  return words.map((word, index) => (index === 0 ? word : word[0].toUpperCase() + word.slice(1))).join("");
}

/** What to call one member of the collection that `words` name: `label` for `labels`, `user` for `usersById`. */
export function singularName(words: readonly string[]): string[] {
  const noun = words.indexOf("by") > 0 ? words.slice(0, words.indexOf("by")) : words;
  // In `files_added`, the plural comes before the participle.
  const ordered = noun.at(-1)?.endsWith("ed") ? [...noun.slice(-1), ...noun.slice(0, -1)] : noun;
  const last = ordered.at(-1) ?? "";
  const one = singular(last);
  return one === last ? [...noun, "item"] : [...ordered.slice(0, -1), one];
}

function singular(word: string): string {
  if (word === "children") return "child";
  if (word === "people") return "person";
  if (/^.?s$|(ss|us|is|series|news)$/.test(word)) return word;
  if (/(ss|sh|[^a]ch|x|tus|lias)es$/.test(word)) return word.slice(0, -2);
  return /(?<!mov|cook)ies$/.test(word) ? word.replace(/ies$/, "y") : word.replace(/s$/, "");
}
