import { compile, Decoders as D, Field, jsonPath, Path } from "dcode-ts";
import { tryInOtherBuild } from "../helpers/other-build.js";

const long = "abcd".repeat(5_000_000);

test(".pattern() on a string that overflows the engine is a limit, which no fallback hides", () => {
  const decoder = Field("a", D.string().pattern(/^(?:[A-Za-z0-9+/]{4})*$/)).orElse("");
  for (const each of [decoder, compile(decoder)])
    expect(each.tryDecodeValue({ a: long })).toMatchObject({ error: { code: "limit" } });
});

test("so is match(), also in the other build, and a huge pattern in the document", () => {
  const text = JSON.stringify([long]);
  for (const query of ["$[?match(@, '([a-d]|x)*')]", "$[?match(@, @)]"]) {
    expect(tryInOtherBuild(jsonPath(query).into(D.string()), text)).toMatchObject({ error: { code: "limit" } });
  }
});

test("a path with a huge key is printed, and parsing one throws no RangeError", () => {
  const key = "😀".repeat(10_000_000);
  expect(Path.of(key).toString()).toHaveLength(key.length + 2);
  expect(() => Path.parse(`$['${long}']x`)).toThrow(SyntaxError);
});
