import { Decoders as D, deserialize, encode, Field, serialize, toJSONSchema } from "dcode-ts";
import { errorOf, fails, gives, outcome } from "../helpers/outcomes.js";

const { bigint, int, literal, looseObject, object, oneOf, strictObject, string, tagged } = D;
const namesOf = (decoder) => Object.keys(toJSONSchema(decoder).properties as object);

const host = object({
  id: bigint(),
  displayName: string().omitEmpty(""),
  bootDisk: object({ sizeGb: int() }).omitEmpty(null),
  note: string().optional(),
})
  .jsonKeys("snake_case")
  .jsonKeys({ id: "host_id" });

test("an object reads and writes its JSON names", () => {
  const value = { id: 7n, displayName: "web", bootDisk: null };
  expect(outcome(host, '{"host_id":7,"display_name":"web","id":8,"displayName":"no"}')).toEqual(gives(value));
  expect(encode(host, { ...value, displayName: "" })).toBe('{"host_id":7}');
  expect(encode(host, { ...value, bootDisk: { sizeGb: 1 } })).toBe(
    '{"host_id":7,"display_name":"web","boot_disk":{"sizeGb":1}}',
  );
  expect(outcome(host.omit("id").partial(), '{"note":"x"}').value).toStrictEqual({ note: "x" });
});

test.each([
  ["userID", "user_id", "user-id", "USER_ID", "UserID"],
  ["parseHTTPBody", "parse_http_body", "parse-http-body", "PARSE_HTTP_BODY", "ParseHTTPBody"],
  ["sha256Sum", "sha256_sum", "sha256-sum", "SHA256_SUM", "Sha256Sum"],
  ["line1", "line1", "line1", "LINE1", "Line1"],
  ["URL", "url", "url", "URL", "URL"],
  ["_id", "_id", "_id", "_ID", "_id"],
  ["été2Été", "été2_été", "été2-été", "ÉTÉ2_ÉTÉ", "Été2Été"],
  ["", "", "", "", ""],
])("%j in each style", (key, ...names) => {
  const styles = ["snake_case", "kebab-case", "SCREAMING_SNAKE_CASE", "PascalCase"] as const;
  expect(styles.flatMap((style) => namesOf(object({ [key]: int() }).jsonKeys(style)))).toEqual(names);
});

describe("names and styles", () => {
  const pair = object({ aB: int(), cD: int() });
  const snake = pair.jsonKeys({ aB: "x" }).jsonKeys("snake_case");
  const stored = (decoder): any => deserialize(JSON.parse(JSON.stringify(serialize(decoder))));

  test.each<any>([
    [snake, ["x", "c_d"]],
    [pair.jsonKeys("snake_case").jsonKeys({ aB: "x" }), ["x", "c_d"]],
    [snake.jsonKeys("kebab-case"), ["x", "c-d"]],
    [pair.jsonKeys({ aB: "cD", cD: "aB" }), ["cD", "aB"]],
    [snake.extend({ aB: string(), eF: int() }), ["x", "c_d", "e_f"]],
    [snake.pick().extend(object({ eF: int() }).anyKeyCase()), ["e_f"]],
    [snake.extend(object({ eF: int(), gH: int() }).jsonKeys({ eF: "y" })), ["x", "c_d", "y", "gH"]],
    [object({ eF: int() }).extend(snake).extend({ gH: int() }), ["eF", "x", "c_d", "gH"]],
    [snake.omit("cD").partial(), ["x"]],
    [stored(snake).jsonKeys("kebab-case").extend({ eF: int() }), ["x", "c-d", "e-f"]],
  ])("%#", (decoder, names) => {
    expect(namesOf(decoder)).toEqual(names);
  });

  test.each<any>([
    [() => pair.jsonKeys({ ab: "x" } as any), 'no key "ab"'],
    [() => pair.jsonKeys({ aB: "cD" }), 'The keys "aB" and "cD" would both be "cD"'],
    [() => object({ userId: int(), userID: int() }).jsonKeys("snake_case"), 'both be "user_id"'],
    [() => snake.extend({ x: int() }), 'both be "x"'],
    [() => object({ a: int(), A: int() }).anyKeyCase(), "would both be"],
    [() => pair.jsonKeys("camelCase" as any), 'no style "camelCase"; the styles are "snake_case"'],
    [() => pair.jsonKeys(undefined as any), "must be a style or an object of names"],
    [() => pair.jsonKeys({ aB: 1 } as any), 'The name of "aB" must be a string'],
  ])("misuse %# throws", (call, message) => {
    expect(call).toThrow(message);
  });

  test("a description stays", () => {
    expect(toJSONSchema(pair.describe("A pair").jsonKeys("snake_case").anyKeyCase()).description).toBe("A pair");
  });
});

test("issues use the JSON's names, and the schema of the output the program's", () => {
  const error = errorOf(() => host.decode('{"hostId":7,"display_name":1}'));
  expect(Object.keys(error.byField())).toEqual(["host_id", "display_name"]);
  expect(error.issues[0].message).toBe('missing; found a similar key, "hostId"');
  expect(() => encode(host, { id: 1n, displayName: 1 as any, bootDisk: null })).toThrow(
    "$.display_name (value.displayName)",
  );
  expect(Object.keys(toJSONSchema(host, { io: "output" }).properties as object)).toContain("displayName");
});

test("a strict or a loose object refuses the program's key of a renamed member", () => {
  const shape = { isAdmin: D.bool().optional() };
  for (const decoder of [strictObject(shape).jsonKeys("snake_case"), looseObject(shape).jsonKeys("snake_case")]) {
    expect(outcome(decoder, '{"is_admin":false,"isAdmin":true}')).toEqual(fails("invalid", "isAdmin"));
    expect(outcome(decoder, '{"isAdmin":true}')).toEqual(fails("invalid", "isAdmin"));
    expect(() => decoder.decode('{"isAdmin":true}')).toThrow('it is spelt "is_admin"');
    expect(() => encode(decoder, { isAdmin: false, is_admin: true } as any)).toThrow("Cannot encode $.is_admin");
  }
  const loose = looseObject(shape).jsonKeys("snake_case");
  expect(outcome(loose, '{"is_admin":true,"other_key":1}')).toEqual(gives({ isAdmin: true, other_key: 1 }));
  expect(toJSONSchema(loose).properties).toEqual({ is_admin: { type: "boolean" }, isAdmin: { not: {} } });
});

test.each(["__proto__", "constructor", "7"])("%s is a name or a key like any other", (odd) => {
  const named = object({ a: int(), b: int() }).jsonKeys({ b: odd });
  const keyed = object({ [odd]: int() }).jsonKeys({ [odd]: "a" });
  const text = `{"a":1,"${odd}":2}`;
  expect(encode(named, outcome(named, text).value)).toBe(text);
  expect(Object.entries(outcome(keyed, text).value)).toEqual([[odd, 1]]);
});

describe("in a union", () => {
  const event = (name, shape) => object({ eventType: literal(name), ...shape }).jsonKeys("snake_case");
  const cases = { click: event("click", { posX: int() }), key: event("key", { keyCode: int(), isDown: D.bool() }) };

  test("a tag is named as the JSON spells it", () => {
    const union: any = tagged("event_type", cases, looseObject({ event_type: string() }));
    const text = '{"event_type":"click","pos_x":1}';
    expect(encode(union, { ...outcome(union, text).value, secret: 1 })).toBe(text);
    expect(() => encode(union, { eventType: "key", posX: 1 })).toThrow("$.key_code");
  });

  describe("a value that holds the tag of one case is not written as another", () => {
    const cat = object({ name: string() });
    const dog = object({ petType: literal("dog"), name: string(), age: int() }).jsonKeys("snake_case");
    const rex = { petType: "dog", name: "Rex", age: 3 };
    const same = (value) => value;
    const parts = {
      petType: Field("pet_type", literal("dog")),
      name: Field("name", string()),
      age: Field("age", int()),
    };

    test.each<any>([
      ["object", dog],
      ["uniqueKeys", D.uniqueKeys(dog)],
      ["fromStrings", D.fromStrings(dog)],
      ["lazy", D.lazy(() => dog)],
      ["map", dog.map(same, same)],
      ["optional", dog.optional()],
      ["oneOf", oneOf([dog])],
      ["combine", D.combine(parts)],
    ])("%s", (_, wrapped) => {
      const bird = object({ kind: literal("bird") }).jsonKeys({ kind: "pet_type" });
      const pet: any = tagged("pet_type", { cat, bird, dog: wrapped });
      expect(encode(pet, { ...rex, extra: 1 })).toBe('{"pet_type":"dog","name":"Rex","age":3}');
      expect(() => encode(pet, { ...rex, age: "3" })).toThrow("$.age");
      expect(() => encode(pet, { ...rex, petType: "fish" })).toThrow("Cannot encode");
      expect(encode(pet, { name: "Tom", extra: 1 })).toBe('{"pet_type":"cat","name":"Tom"}');
      expect(encode(pet, { kind: "bird", petType: "small" })).toBe('{"pet_type":"bird"}');
    });

    test("where no case reads the tag, the style says which key holds it", () => {
      const named = cat.jsonKeys("snake_case");
      const pet: any = tagged("pet_type", { cat: named, dog: named });
      expect(encode(pet, rex)).toBe('{"pet_type":"dog","name":"Rex"}');
      expect(() => encode(pet, { ...rex, petType: "fish" })).toThrow("$.pet_type");
    });
  });

  test("a tag is written although it is empty", () => {
    const union: any = tagged(
      "t",
      { 0: object({ t: string().omitEmpty("0") }) },
      object({ t: string().omitEmpty("") }),
    );
    for (const text of ['{"t":"0"}', '{"t":""}']) expect(encode(union, union.decode(text))).toBe(text);
  });

  test("the meant alternative is found", () => {
    const exact = oneOf(Object.values(cases));
    const anyCase = oneOf(Object.values(cases).map((each) => each.anyKeyCase()));
    const fieldsOf = (decoder, text) => Object.keys(errorOf(() => decoder.decode(text)).byField());
    expect(fieldsOf(exact, '{"event_type":"key","key_code":"a"}')).toEqual(["key_code", "is_down"]);
    expect(fieldsOf(anyCase, '{"Event_Type":"key","KEY_CODE":"a"}')).toEqual(["KEY_CODE", "is_down"]);
    const shapes = oneOf([object({ a: int() }).anyKeyCase(), object({ b: int(), c: int() }).anyKeyCase()]);
    expect(fieldsOf(shapes, '{"B":"x","C":"y"}')).toEqual(["B", "C"]);
  });
});

describe("omitEmpty", () => {
  const note = string().omitEmpty("");

  test.each<any>([
    [
      object({ a: note, b: D.array(int()).omitEmpty([]), c: D.dict(int()).omitEmpty({}) }),
      { a: "", b: [], c: {} },
      "{}",
    ],
    [object({ a: note, b: bigint().omitEmpty(0n) }), { a: " ", b: 1n }, '{"a":" ","b":1}'],
    [object({ a: D.date().omitEmpty(new Date(0)) }), { a: new Date(0) }, "{}"],
    [object({ a: object({ note }).omitEmpty(null) }), { a: { note: "" } }, '{"a":{}}'],
    [object({ a: object({ note }).omitEmpty({ note: "" }) }), { a: { note: "" } }, "{}"],
    [object({ a: string().min(1).omitEmpty("").describe("A") }), { a: "" }, "{}"],
    [D.combine({ a: Field("x", string()).omitEmpty(""), b: Field("y", note) }), { a: "", b: "" }, "{}"],
    // Where nothing can be left out, or absent means something else.
    [note, "", '""'],
    [D.array(note), ["", "a", ""], '["","a",""]'],
    [D.tuple([note, note]), ["", ""], '["",""]'],
    [D.combine([Field(0, note), Field(1, note)]), ["", ""], '["",""]'],
    [D.dict(note), { a: "" }, '{"a":""}'],
    [object({ a: Field("x", int()).orElse(Field("y", int())).omitEmpty(0) }), { a: 0 }, "{}"],
    [object({ a: Field("x", int()).orElse(Field("y", int())).omitEmpty(0) }).partial(), { a: 0 }, '{"a":{"x":0}}'],
    [D.array(note.omitEmpty("")), [""], '[""]'],
    [D.tuple([note.withDefault("")]), [""], '[""]'],
    [object({ note, disk: int().omitEmpty(null) }).partial(), { note: "", disk: null }, '{"note":"","disk":null}'],
    [object({ note: note.withDefault("none") }), { note: "" }, '{"note":""}'],
  ])("%#", (decoder, value, text) => {
    for (const each of [decoder, deserialize(serialize(decoder))]) expect(encode(each, value)).toBe(text);
    expect(outcome(decoder, text)).toEqual(gives(value));
  });

  test("-0 is as empty as 0 for an integer, but not for a float", () => {
    const numbers = object({ a: int().omitEmpty(0), b: D.float64().omitEmpty(0), c: D.array(int().omitEmpty(0)) });
    expect(encode(numbers, { a: -0, b: -0, c: [-0] })).toBe('{"b":-0,"c":[0]}');
  });

  test("it reads null as absent", () => {
    expect(outcome(object({ note }), '{"note":null}')).toEqual(gives({ note: "" }));
  });
});
