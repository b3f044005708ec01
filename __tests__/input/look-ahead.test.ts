import { Decoders as D, jsonPath } from "dcode-ts";
import { WINDOW_SIZE } from "../../src/scan/window.js";
import { gives, outcome } from "../helpers/outcomes.js";

const select = (query, text) => outcome(jsonPath(query).into(D.value()), text);

test.each([
  ["$..[0]", '{"a":[1,2],"b":[[3]]}', [1, [3], 3]],
  ["$..[-1]", '{"a":[1,2]}', [2]],
  ["$..[?@ > 1]", '{"a":[1,2]}', [2]],
  ["$..a", '{"b":[1],"a":[2]}', [[2]]],
  ["$..a[1]", '{"b":{"a":[1,2]}}', [2]],
  ["$..a", '{"b":[1,"]",{"a":2}],"c":[-1E3,{"a":3}]}', [2, 3]],
  ["$..a", '{"b":{"a":1},"b":[1],"c":{"a":2},"c":3}', []],
  ["$..a", '{"b" : {"a":1},"c":\n{"a":2},"d":  [{"a":3}]}', [1, 2, 3]],
])("%s passes over nothing that it needs of %j", (query, text, values) => {
  expect(select(query, text)).toEqual(gives(values));
});

test("nor where the window ends inside the glance", () => {
  const tail = '","b": [1, 2, {"a":1}]}';
  for (let cut = 0; cut <= tail.length; cut++) {
    expect(select("$..a", '{"":"'.padEnd(WINDOW_SIZE - cut, "x") + tail)).toEqual(gives([1]));
  }
});

test.each(['{"b":[1,,2]}', '{"b":[01]}', '{"b":tru}', '{"b":[1 2]}'])("what it passes over is checked: %s", (text) => {
  expect(jsonPath("$..a").into(D.int()).tryDecode(text)).toMatchObject({ error: { code: "syntax" } });
});
