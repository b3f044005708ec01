import { DecodeError, Decoders as D, ErrWrongType, Field, First, Int, String } from "dcode-ts";
import { errorOf, nested, utf8 } from "../helpers/outcomes.js";

const messageOf = (decoder, text) => errorOf(() => decoder.decode(text)).message;
const positions = (decoder, text) => errorOf(() => decoder.decode(text)).issues.map((i) => [i.line, i.column]);
const countIssues = (issues) => issues.reduce((sum, i) => sum + 1 + countIssues(i.alternatives?.flat() ?? []), 0);

test("a message has a line per issue, with path and position", () => {
  const text = '{\n  "data": {\n    "precipType": "rain"\n  }\n}';
  const data = First("data");
  const error = errorOf(() => D.combine([data.Then("precipType").into(Int()), data.Then("precip_type")]).decode(text));
  expect(error.message.split("\n")).toEqual([
    "$.data.precipType: expected an integer, got a string (line 3, column 19)",
    '$.data.precip_type: missing; found a similar key, "precipType" (line 2, column 11)',
  ]);
  expect(error.issues[0]).toStrictEqual({
    code: "wrong_type",
    path: ["data", "precipType"],
    message: "expected an integer, got a string",
    expected: "integer",
    actual: "string",
    line: 3,
    column: 19,
  });
});

test("a value has no position", () => {
  expect(errorOf(() => Int().decodeValue(1.5)).message).toBe("$: expected an integer, got a number with a fraction");
});

test("null points to the ways to allow it", () => {
  expect(messageOf(String(), "null")).toContain(".nullable() or .withDefault()");
});

describe("positions", () => {
  test.each([
    ["count code points", First(1).into(Int()), '["é😀\\n", null]', [1, 10]],
    ["end a line at LF only", First(1).into(Int()), "[0,\r\n\r\t null]", [2, 4]],
    ["ignore a byte-order mark", Int(), "\ufeff null", [1, 2]],
    ["are those of the last duplicate", First("a").Then("b").into(Int()), '{"a":{"b":""},"a":{"b":""}}', [1, 24]],
    ["forget an earlier duplicate", First("a").Then("b"), '{"a":{"b":1},"a":{}}', [1, 18]],
    ["follow a negative index", First(-1).into(Int()), "[1,2,[]]", [1, 6]],
    [
      "hold under andThen",
      Field(
        "a",
        D.succeed(0).andThen(() => Field("b", Int())),
      ),
      '{"a":{"b":""}}',
      [1, 11],
    ],
    [
      "stop at the place of a result",
      Field("a", D.value())
        .map((a: any) => a.slice(1))
        .into(D.array(Int())),
      '{"a":[1,""]}',
      [1, 6],
    ],
    ["stop at a string of JSON", Field("a", D.json(Field(0, Int()))), '{"a":"[null]"}', [1, 6]],
    ["hold in a long line", First(1).into(Int()), `["${"é😀".repeat(30_000)}",""]`, [1, 60_005]],
  ])("%s", (_, decoder, text, expected) => {
    expect([...positions(decoder, text), ...positions(decoder, utf8(text))]).toEqual([expected, expected]);
  });
});

describe("a missing step", () => {
  const object = { userId: 1, email: 1, description: 1, a: 1, b: 1, c: 1 };
  test.each([
    ["userid", 'found a similar key, "userId"'],
    ["user_id", 'found a similar key, "userId"'],
    ["emial", 'found a similar key, "email"'],
    ["emails", 'found a similar key, "email"'],
    ["discripton", 'found a similar key, "description"'],
    ["z", 'the object has "userId", "email", "description", "a", "b", …'],
  ])("%s", (key, hint) => {
    const text = JSON.stringify(object);
    const errors = [
      errorOf(() => First(key).decode(text)),
      errorOf(() => First(key).decodeValue(object)),
      errorOf(() => D.object({ [key]: Int() }).decode(text)),
      errorOf(() => Field(0, D.json(First(key))).decode(JSON.stringify([text]))),
      errorOf(() => D.succeed(object).into(First(key)).decode("{}")),
    ];
    expect(errors.map((error) => error.issues[0].message)).toEqual(Array(5).fill(`missing; ${hint}`));
  });

  test("is not taken for a misspelling of a key that is read too", () => {
    expect(messageOf(D.object({ minX: Int(), minY: Int() }), '{"minX":1}')).toContain('missing; the object has "minX"');
  });

  test("says what an empty object or a short array has", () => {
    expect(messageOf(First("a"), "{}")).toContain("the object is empty");
    expect(messageOf(First(-9), "[1,2,3]")).toContain("the array has 3 items");
  });
});

describe("no_match", () => {
  const shape = D.oneOf([
    String(),
    D.object({ type: D.literal("square"), side: Int() }),
    D.object({ type: D.literal("circle"), radius: Int() }),
  ]);

  test("shows each alternative, the closest first", () => {
    const radii = shape.orElse(D.object({ radius: D.array(Int()) }));
    const error = errorOf(() => Field("s", radii).decode('{"s":{"type":"circle","radius":["5"]}}'));
    expect(error.message.split("\n")).toEqual([
      "$.s: no alternative matched (line 1, column 6)",
      "  - $.s.radius[0]: expected an integer, got a string (line 1, column 33)",
      "  - $.s.radius: expected an integer, got an array (line 1, column 32)",
      '  - $.s.type: expected "square", got "circle" (line 1, column 14)',
      "  - $.s: expected a string, got an object (line 1, column 6)",
    ]);
    expect(error.issues[0].message).toBe(
      "no alternative matched: .radius[0]: expected an integer, got a string | .radius: expected an integer, got an array" +
        ' | .type: expected "square", got "circle" | expected a string, got an object',
    );
  });

  test("names the real cause, however deep it is", () => {
    const tree = D.lazy(() => D.oneOf([Int(), D.array(tree)]));
    const error = errorOf(() => tree.decode(nested(200, "true")));
    expect(error.message).toMatch(/\[0\]…\[0\].*expected an integer, got a boolean \(line 1, column 201\)/);
    expect(countIssues(error.issues)).toBeLessThanOrEqual(100);
  });

  test("counts its alternatives among the 100 issues", () => {
    const error = errorOf(() => D.array(shape).decodeValue(Array(500).fill(0)));
    expect([error.issues.length, countIssues(error.issues)]).toEqual([25, 100]);
    const wide = D.oneOf(Array.from({ length: 300 }, (_, index) => D.literal(index)));
    expect(countIssues(errorOf(() => wide.decode("-1")).issues)).toBe(100);
  });
});

describe("a message is safe to log", () => {
  test("it has no content of the payload", () => {
    const secret = "hunter2";
    const decoders = [Int(), D.date(), D.json(Int()), D.array(Int()), First("x"), D.bigint().orElse(D.bool())];
    for (const decoder of decoders) {
      for (const text of [`"${secret}"`, `{"a":"${secret}"}`, `["${secret}"]`, secret, `["${secret}`]) {
        const error = errorOf(() => decoder.decode(text));
        expect(error.stack + JSON.stringify(error)).not.toContain(secret);
      }
    }
  });

  test("keys and literals are cut and escaped", () => {
    const odd = "\n\x1b[31m\x85\u2028\u202e" + "x".repeat(29) + "😀" + "y".repeat(500);
    for (const decoder of [D.dict(Int()), D.dict(D.literal(1)), First("other"), D.strictObject({})]) {
      const message = messageOf(decoder, JSON.stringify({ [odd]: odd }));
      expect(message).toContain("\\n\\u001b[31m\\u0085\\u2028\\u202e");
      expect(message).toMatch(/^[ -~…]*$/);
      expect(message).not.toContain("yy");
    }
  });

  test("it has at most 8,000 characters", () => {
    const many = messageOf(D.array(D.fail("x".repeat(500))), JSON.stringify(Array(200).fill(0)));
    expect(many).toMatch(/… and \d+ more$/);
    for (const message of [many, messageOf(D.fail("x".repeat(9000)), "0")]) {
      expect(message.length).toBeLessThanOrEqual(8000);
    }
  });
});

describe("new DecodeError", () => {
  test("takes its code and path from the first issue", () => {
    const error = new DecodeError([{ code: "invalid", path: ["age"], message: "too young", line: 4 }]);
    expect(error).toMatchObject({ name: "DecodeError", code: "invalid", message: "$.age: too young (line 4)" });
    expect(error).toBeInstanceOf(Error);
  });

  test("is an ErrWrongType for wrong_type", () => {
    expect(new DecodeError([{ code: "wrong_type", path: [], message: "" }])).toBeInstanceOf(ErrWrongType);
  });

  test("can be extended", () => {
    class Own extends DecodeError {}
    const { issues } = errorOf(() => Int().decode("x"));
    expect(new Own(issues)).toBeInstanceOf(DecodeError);
    expect(new DecodeError(issues)).not.toBeInstanceOf(Own);
  });
});

test.each([
  [() => Int().decode("null"), ".nullable()"],
  [() => Int().decode("1e30"), "bigint()"],
  [() => D.bigint().decodeValue(1e30), "JSON text"],
  [() => D.lazy(() => endless).decode("1"), "lazy()"],
])("advice for the programmer is in the hint, and in the error's message (%#)", (run, advice) => {
  const { issues, message } = errorOf(run);
  expect(issues[0].message).not.toContain(advice);
  expect(issues[0].hint).toContain(advice);
  expect(message).toContain(advice);
});
const endless = D.lazy(() => endless);
