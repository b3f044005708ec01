import fc from "fast-check";
import { Decoders as D, encode } from "dcode-ts";
import { document, runs } from "../helpers/documents.js";

test("the layout is that of JSON.stringify, whichever way the text was made", () => {
  fc.assert(
    fc.property(document, fc.constantFrom<any>(1, 2, 12, "\t"), (text, indent) => {
      const value = JSON.parse(JSON.stringify(JSON.parse(text)));
      const expected = JSON.stringify(value, null, indent);
      expect(encode(D.value(), value, { indent })).toBe(expected);
      expect(encode(D.raw(), JSON.stringify(value, null, 3), { indent })).toBe(expected);
    }),
    runs(600),
  );
});

test("digits and escapes stay as they are", () => {
  const order = D.object({ id: D.bigint(), total: D.decimal(), extra: D.raw(), inner: D.json(D.array(D.int())) });
  const value = { id: 2n ** 64n, total: "19.90", extra: '{ "a" :[1.0E2, { }],"\\u0062\\"":"] ,"}', inner: [1] };
  expect(encode(order, value, { indent: 1 }).split("\n")).toEqual([
    "{",
    ' "id": 18446744073709551616,',
    ' "total": 19.90,',
    ' "extra": {',
    '  "a": [',
    "   1.0E2,",
    "   {}",
    "  ],",
    '  "\\u0062\\"": "] ,"',
    " },",
    ' "inner": "[1]"',
    "}",
  ]);
});

test("without an indent the text is compact", () => {
  const list = D.array(D.int());
  for (const options of [undefined, {}, { indent: 0 }, { indent: undefined }])
    expect(encode(list, [1], options)).toBe("[1]");
  expect([[1], [2]].map(encode.bind(null, list))).toEqual(["[1]", "[2]"]);
});

test.each<any>(["  ", null, { indent: -1 }, { indent: 1.5 }, { indent: "  " }, { space: 2 }])(
  "%j is refused",
  (options) => {
    expect(() => encode(D.int(), 1, options)).toThrow(/options? |indent/);
  },
);
