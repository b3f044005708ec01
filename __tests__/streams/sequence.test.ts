import { Decoders as D, decodeSequence, Field, Int } from "dcode-ts";
import { nested } from "../helpers/outcomes.js";
import { cut, drain, mostHeld, padded } from "../helpers/streams.js";

const id = Field("id", Int());

afterEach(() => jest.restoreAllMocks());

describe.each([[[99]], [[]]])("in chunks of %j", (sizes) => {
  test.each([
    ["", []],
    [" \r\n\x1e\n", []],
    ['{"a":1}{"a":2}[3]"x""y"', [{ a: 1 }, { a: 2 }, [3], "x", "y"]],
    ['\ufeff{\n  "a": [\n    1\n  ]\n}\n{\n  "a": 2\n}\n', [{ a: [1] }, { a: 2 }]],
    ["1 -2.5\n3e1", [1, -2.5, 30]],
    ['truefalse1null2[]3"x"4', [true, false, 1, null, 2, [], 3, "x", 4]],
    ['\x1e{"a":1}\n\x1e\x1e12\n\x1e"x"\x1etrue', [{ a: 1 }, 12, "x", true]],
  ])("reads %j", async (text, values) => {
    expect(await drain(decodeSequence(cut(text, sizes), D.value()))).toEqual({ values });
  });

  test.each([
    ['{"a":1}\n{"a":', [{ a: 1 }], "cut off before the JSON ends (line 2, column 6)"],
    ["\x1e1\n\x1e23\x1e4\n", [1], "record is cut off"],
    ["\x1e1\n\x1e23", [1], "cut off"],
    ['\x1e{"a":\x1e1\n', [], "record is cut off"],
    ['\x1e"a\x1e1\n', [], "record is cut off"],
    ["\x1etruefalse\n", [], "holds one value, but more follows it (line 1, column 6)"],
    ["\x1enull1\n", [], "holds one value"],
    ["\x1e1true\n", [], "in a number"],
    ["\x1e{}{}\n", [{}], "holds one value"],
    ["\x1e1 2\n", [1], "holds one value"],
    ["2024-11-12", [], "in a number"],
    ["1 2px", [1], "in a number"],
    ["[1],[2]", [[1]], "expected a JSON value (line 1, column 4)"],
    ["[1]]", [[1]], "expected a JSON value"],
    ["1\n\0", [1], "wrong encoding"],
    ["data: 1\n\n", [], "server-sent events"],
  ])("refuses %j, also with onError", async (text, before, message) => {
    const { values, error } = await drain(decodeSequence(cut(text, sizes), D.value(), { onError() {} }));
    expect([values, error.code, error.message]).toEqual([before, "syntax", expect.stringContaining(message)]);
  });
});

test("a document comes as soon as it is complete", async () => {
  let pulled = 0;
  function* source() {
    for (const chunk of ["{}", '"x"', "null", "1 ", "[]"]) {
      pulled++;
      yield chunk;
    }
  }
  const pulls: number[] = [];
  const documents = decodeSequence(source(), D.value());
  while (!(await documents.next()).done) pulls.push(pulled);
  expect(pulls).toEqual([1, 2, 3, 4, 5]);
});

test("onError skips a document, whose issue has its place in the stream", async () => {
  const messages: string[] = [];
  const onError = ({ message }) => messages.push(message);
  const text = '{"id":1}\n"é" {"Id":2}{\n  "id": "3"\n}{"id":4}';
  expect(await drain(decodeSequence(cut(text, [5]), id, { onError }))).toEqual({ values: [1, 4] });
  expect(messages).toEqual([
    "$: expected an object, got a string (line 2, column 1)",
    '$.id: missing; found a similar key, "Id" (line 2, column 5)',
    "$.id: expected an integer, got a string (line 3, column 9)",
  ]);
});

test("the limits are for each document, and are not skipped", async () => {
  const options = { maxBytes: 5, onError() {} };
  const tooLarge = await drain(decodeSequence(["12345 ".repeat(100), "123456 1"], Int(), options));
  expect([tooLarge.values.length, tooLarge.error.code]).toEqual([100, "limit"]);
  const tooDeep = await drain(decodeSequence([nested(1000), nested(1000), nested(1001)], D.succeed(0), options));
  expect([tooDeep.values, tooDeep.error.code]).toEqual([[0, 0], "limit"]);
});

test.each([
  ["many documents", "", '{"id":1,"x":"abcde"}', "", 100_000],
  ["the space between documents", '{"id":1}', " ", '{"id":1}', 2],
])("does not hold %s", async (_, before, filler, after, count) => {
  const run = async () =>
    expect((await drain(decodeSequence(padded(before, filler, after), id))).values).toHaveLength(count);
  expect(await mostHeld(run)).toBeLessThan(200_000);
});
