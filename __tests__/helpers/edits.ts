import { edit } from "dcode-ts";
import { errorOf, utf8 } from "./outcomes.js";

/** The text after `change`. It must be the same from a string and from bytes, and as a string and as bytes. */
export function edited(text, change) {
  const result = change(edit(text)).text();
  for (const json of [text, utf8(text)]) {
    const editor = change(edit(json));
    expect([editor.text(), Buffer.from(editor.bytes()).toString()]).toEqual([result, result]);
  }
  return result;
}

/** The issues that `change` throws, which must be the same from a string and from bytes. */
export function refusalOf(text, change) {
  const { issues } = errorOf(() => change(edit(text)));
  expect(errorOf(() => change(edit(utf8(text)))).issues).toEqual(issues);
  return issues;
}
