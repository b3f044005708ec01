// Keys in any letter case, and keys that come twice.
import {
  decodeItems,
  decodeLines,
  Decoders as D,
  decodeStream,
  encode,
  Field,
  jsonPath,
  Path,
  toJSONSchema,
} from "dcode-ts";
import { Scanner } from "../../src/scan/scanner.js";
import { foldCase } from "../../src/support/letter-case.js";
import { errorOf, fails, fromText, gives, nested, outcome, utf8 } from "../helpers/outcomes.js";

const { int, object, string, uniqueKeys } = D;
const byteByByte = (text) => Array.from(utf8(text), (byte) => Uint8Array.of(byte));

afterEach(() => jest.restoreAllMocks());

describe("anyKeyCase", () => {
  const user = object({ userId: int(), kind: string().optional() }).jsonKeys("snake_case").anyKeyCase();

  test.each([
    ['{"USER_ID":1}', gives({ userId: 1 })],
    ['{"\\u0055ser_Id":1,"KIND":"a","userId":"no"}', gives({ userId: 1, kind: "a" })],
    ['{"u\u017fer_id":1,"\u212aind":"a"}', gives({ userId: 1, kind: "a" })],
    ['{"user_id":1,"k\u0131nd":1,"K\u0130ND":1}', gives({ userId: 1 })],
    ['{"User_Id":"a","User_Id":2}', gives({ userId: 2 })],
    ['{"User_Id":"a"}', fails("wrong_type", "User_Id")],
    ["{}", fails("missing", "user_id")],
    ['{"user_id":1,"USER_ID":1}', fails("invalid", "USER_ID")],
    ['{"USER_ID":1,"user_id":1}', fails("invalid", "user_id")],
  ])("%s, on every call and cut anywhere", async (text, expected: any) => {
    for (let call = 0; call < 3; call++) expect(outcome(user, text)).toEqual(expected);
    const streamed = await decodeStream(byteByByte(text), user).then(gives, ({ code, path }) => fails(code, ...path));
    expect(streamed).toEqual(expected);
  });

  test("letters fold as they do in a regular expression with the flags i and u", () => {
    const groups = new Map();
    for (let code = 0; code < 0x1f000; code++) {
      const letter = String.fromCodePoint(code);
      if (!/\p{Cased}/u.test(letter)) continue;
      groups.set(foldCase(letter), [...(groups.get(foldCase(letter)) ?? []), letter]);
    }
    const strangers = [...groups].filter(
      ([folded, letters]) => !new RegExp(`^${folded}+$`, "iu").test(letters.join("")),
    );
    expect(strangers).toEqual([]);
    expect([groups.get("k"), groups.get("σ"), groups.get("ß")].map((letters) => letters.length)).toEqual([3, 3, 2]);
  });

  test("a name that is not ASCII matches a key that is", () => {
    expect(outcome(object({ "\u212a": int() }).anyKeyCase(), '{"k":1}')).toEqual(gives({ "\u212a": 1 }));
  });

  test("it is for this object alone, and survives reshaping", () => {
    const outer = object({ inner: object({ a: int() }), n: int() })
      .anyKeyCase()
      .omit("n")
      .extend({ m: int() })
      .partial();
    expect(outcome(outer, '{"INNER":{"a":1},"M":2}')).toEqual(gives({ inner: { a: 1 }, m: 2 }));
    expect(outcome(outer, '{"INNER":{"A":1}}')).toEqual(fails("missing", "INNER", "a"));
    expect(encode(outer, { m: 2 })).toBe('{"m":2}');
  });

  test("strict and loose objects, forms, and other readers of the same keys", () => {
    const shape = { id: D.decimal() };
    expect(outcome(D.strictObject(shape).anyKeyCase(), '{"ID":1}')).toEqual(gives({ id: "1" }));
    expect(outcome(D.looseObject(shape).anyKeyCase(), '{"ID":1,"X":2}')).toEqual(gives({ id: "1", X: 2 }));
    expect(() => encode(D.looseObject(shape).anyKeyCase(), { id: "1", ID: 2 })).toThrow("$.ID");
    const both = D.combine([object(shape).anyKeyCase(), Field("ID", D.float64()), Path.of().anywhere("x").into(int())]);
    expect(fromText(both, '{"ID":1.0,"y":{"x":2}}')).toEqual(gives([{ id: "1.0" }, 1, [2]]));
    const headers = D.fromStrings(object({ contentLength: int() }).jsonKeys("kebab-case").anyKeyCase());
    expect(headers.decodeValue({ "Content-Length": "7" })).toEqual({ contentLength: 7 });
  });

  describe("the path of a check has the input's spelling", () => {
    const at = (decoder, ...path) => decoder.check(() => [{ message: "no", path }]);
    const team = object({ allUsers: D.array(user) }).jsonKeys("snake_case");

    test.each<any>([
      [user.refine(() => false, "no", "user_id"), '{"USER_ID":1}', ["USER_ID"]],
      [at(user, "kind"), '{"USER_ID":1}', ["kind"]],
      [at(user, "other", "a"), '{"USER_ID":1,"OTHER":{}}', ["other", "a"]],
      [at(Field("a", user).optional(), "user_id"), '{"a":{"USER_ID":1}}', ["a", "USER_ID"]],
      [
        at(team, "all_users", -1, "user_id"),
        '{"all_users":[{"user_id":1},{"User_Id":2}]}',
        ["all_users", 1, "User_Id"],
      ],
      [at(D.dict(D.lazy(() => user)), "a", "user_id"), '{"a":{"USER_ID":1}}', ["a", "USER_ID"]],
      [at(D.tagged("kind", { a: uniqueKeys(user) }), "user_id"), '{"kind":"a","USER_ID":1}', ["USER_ID"]],
      [at(object({ a: int().optional() }), "a"), '{"A":1}', ["a"]],
    ])("%#", (decoder, text, path) => {
      expect(outcome(decoder, text)).toEqual(fails("invalid", ...path));
    });

    test("and so its position, also in a form", () => {
      expect(errorOf(() => at(user, "user_id").decode('{\n"USER_ID":1}')).issues[0].line).toBe(2);
      for (const form of [at(D.fromStrings(user), "user_id"), D.fromStrings(at(user, "user_id"))])
        expect(errorOf(() => form.decodeValue(new URLSearchParams("User_ID=1"))).path).toEqual(["User_ID"]);
    });
  });

  test("a stream keeps nothing of the other members", async () => {
    const text = `{"${"k".repeat(9999)}":"${"v".repeat(9999)}","User_ID":1}`;
    expect(await decodeStream(text.match(/.{1,100}/g)!, user, { maxBytes: 50 })).toEqual({ userId: 1 });
  });
});

describe("uniqueKeys", () => {
  const id = uniqueKeys(object({ id: int() }));

  test.each([
    ['{"id":1,"a":{"id":2},"b":[{"x":1},{"x":2}],"A":0}', gives({ id: 1 })],
    ['{"id":1,"id":1}', fails("invalid", "id")],
    ['{"id":1,"\\u0069d":2}', fails("invalid", "id")],
    ['{"id":1,"unread":[0,{},{"é":1,"b":[],"\\u00e9":2}]}', fails("invalid", "unread", 2, "é")],
    ['{"id":1,"":0,"":0,"":0}', fails("invalid", "")],
    ['{"id":1,"__proto__":0,"__proto__":0}', fails("invalid", "__proto__")],
    ["1", fails("wrong_type")],
  ])("%s, on every call and cut anywhere", async (text, expected: any) => {
    for (let call = 0; call < 3; call++) expect(fromText(id, text)).toEqual(expected);
    const streamed = await decodeStream(byteByByte(text), id).then(gives, ({ code, path }) => fails(code, ...path));
    expect(streamed).toEqual(expected);
  });

  test("a decoder that wants the whole body still sees duplicates", () => {
    const whole = uniqueKeys(D.dict(string()));
    for (let call = 0; call < 300; call++) whole.decode('{"a":"some text","b":"more text"}');
    expect(fromText(whole, '{"a":"some text","a":"more text"}')).toEqual(fails("invalid", "a"));
  });

  test("each issue is at the second one", () => {
    const { issues } = errorOf(() => id.decode('{"a":{"x":1,\n "x":2,\n "x":3},\n "a":4}'));
    expect(issues).toEqual([
      { code: "invalid", path: ["a", "x"], message: "the key comes twice", line: 2, column: 6 },
      { code: "invalid", path: ["a"], message: "the key comes twice", line: 4, column: 6 },
    ]);
  });

  test("a key that comes very often does not hide the others", () => {
    const { issues } = errorOf(() => id.decode(`[{${'"a":1,'.repeat(500)}"b":1,"b":2},{"a":1,"a":2}]`));
    expect(issues.map(({ path }) => path.join("."))).toEqual(["0.a", "0.b", "1.a"]);
  });

  test("its JSON Schemas are those of the decoder inside", () => {
    const schemaOf = (wrap, io) => toJSONSchema(object({ a: wrap(wrap(int()).optional()).withDefault(0) }), { io });
    for (const io of ["input", "output"]) expect(schemaOf(uniqueKeys, io)).toEqual(schemaOf((each) => each, io));
  });

  test("it looks only at its own value, and a parsed value has nothing to find", () => {
    expect(fromText(Field("a", id), '{"b":1,"b":2,"a":{"id":1}}')).toEqual(gives({ id: 1 }));
    expect(id.decodeValue(JSON.parse('{"id":1,"id":2}'))).toEqual({ id: 2 });
  });

  test.each<any>([
    [D.oneOf([id, D.fail("no")]), "no_match"],
    [D.tagged("id", { 1: id }), "invalid"],
    [D.value().into(id), "invalid"],
    [D.succeed(0).andThen(() => id), "invalid"],
    [D.fromStrings(D.lazy(() => id)), "invalid"],
  ])("it sees the text under other decoders: %#", (decoder, code) => {
    expect(fromText(decoder, '{"id":1,"x":1,"x":2}').issues![0].code).toBe(code);
  });

  test("the JSON in a string is a text of its own", () => {
    const text = JSON.stringify({ body: '{"id":1,"id":2}' });
    expect(fromText(uniqueKeys(Field("body", D.json(id))), text)).toEqual(fails("invalid", "body", "id"));
  });

  test("in a stream it applies to each record", async () => {
    const records = ['{"id":1}', '{"id":2,"id":3}', '{"id":4}'];
    for (const open of [
      (options) => decodeLines([records.join("\n")], id, options),
      (options) => decodeItems([`[${records.join(",\n")}]`], Path.of(), id, options),
    ]) {
      const seen: unknown[] = [];
      const onError = ({ issues: [{ line, column }] }) => void seen.push([line, column]);
      for await (const record of open({ onError })) seen.push(record);
      expect(seen).toEqual([{ id: 1 }, [2, 14], { id: 4 }]);
    }
  });

  test("a recursive decoder scans its text only once more", () => {
    const tree = uniqueKeys(object({ next: D.lazy(() => tree).nullable() }));
    const write = jest.spyOn(Scanner.prototype, "write");
    tree.decode(nested(100, "null", '{"next":', "}"));
    expect(write).toHaveBeenCalledTimes(2);
  });
});

describe("a default does not hide a key that comes twice", () => {
  const role = D.uniqueKeys(Field("role", D.string()));
  const wrappers = [
    (d) => d.withDefault("guest"),
    (d) => d.omitEmpty("guest"),
    (d) => d.nullable(),
    (d) => d.optional(),
  ];

  test.each<any>([
    [role, '{"role":"admin","role":null}', ["role"]],
    [role, '{"x":1,"x":2}', ["x"]],
    [D.lazy(() => role), '{"role":"admin","role":null}', ["role"]],
    [D.oneOf([role]).describe("a role"), '{"role":"admin","role":null}', ["role"]],
    [Field("user", role), '{"user":{"role":"admin","role":null}}', ["user", "role"]],
    [D.uniqueKeys(Field("user", Field("role", D.string()))), '{"user":{"role":"admin"},"user":null}', ["user"]],
    [D.uniqueKeys(jsonPath("$..role").first(D.string())), '{"role":"admin","role":null}', ["role"]],
  ])("case %#", (decoder, text, path) => {
    for (const wrap of wrappers) {
      const [issue] = fromText(wrap(decoder), text).issues;
      expect(issue.alternatives?.[0][0] ?? issue).toEqual({ code: "invalid", path });
    }
  });

  test("and still stands in where none does, or where uniqueKeys does not look", () => {
    expect(fromText(role.withDefault("guest"), '{"role":null}')).toEqual(gives("guest"));
    expect(fromText(Field("user", role).withDefault("guest"), '{"x":1,"x":2,"user":{}}')).toEqual(gives("guest"));
  });
});

describe(".extend with an object whose keys match in any case", () => {
  const added = D.object({ b: D.int().optional() }).anyKeyCase();
  const both = D.object({ a: D.int() }).extend(added);

  test("lets only the added keys do so", () => {
    expect(outcome(both, '{"a":1,"B":2}')).toEqual(gives({ a: 1, b: 2 }));
    expect(outcome(both, '{"A":1,"B":2}')).toEqual(fails("missing", "a"));
    expect(outcome(both, '{"a":1,"b":2,"B":3}')).toEqual(fails("invalid", "B"));
    expect(outcome(D.strictObject({ a: D.int() }).extend(added), '{"a":1,"A":1,"B":2}')).toEqual(fails("invalid", "A"));
  });

  test("also after more reshaping", () => {
    for (const reshaped of [
      both.pick("b"),
      both.partial(),
      both.extend({ b: D.int() }),
      D.object({}).extend(both.omit("a")),
    ])
      expect(outcome(reshaped, '{"a":1,"B":2}').value).toMatchObject({ b: 2 });
    expect(outcome(both.jsonKeys({ b: "bee" }), '{"a":1,"BEE":2}')).toEqual(gives({ a: 1, b: 2 }));
    expect(outcome(both.extend({ c: D.int().optional() }), '{"a":1,"C":3}')).toEqual(gives({ a: 1 }));
  });

  test("a name that matches exactly goes first", () => {
    const alike = D.object({ ID: D.int() }).extend(D.object({ id: D.int() }).anyKeyCase());
    expect(outcome(alike, '{"ID":1,"Id":2}')).toEqual(gives({ ID: 1, id: 2 }));
  });
});
