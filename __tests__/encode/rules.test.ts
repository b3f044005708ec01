// The three rules beside the law, and what encode must not refuse.
import { Readable } from "node:stream";
import * as v from "valibot";
import { Decoder, Decoders as D, encode, Field, First, toJSONSchema } from "dcode-ts";
import { expectToFit } from "../helpers/memory.js";

const { array, bigint, combine, dict, entries, fromStrings, int, literal, looseObject, object, oneOf, string } = D;
const { tagged, value } = D;
const write = (decoder, given) => encode(decoder, given);

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  cents() {
    return this.#cents;
  }
}
const money = int().map(
  (cents) => new Money(cents),
  (amount) => amount.cents(),
);

describe("what happens to one member never depends on its siblings", () => {
  const user = object({ type: literal("user"), id: int() });
  const secret = { type: "user", id: 1, hash: "secret" };

  test.each([looseObject({ type: string() }), value(), dict(value())])("a listed case drops a key: %#", (otherwise) => {
    const holder = object({ ev: tagged("type", { user }, otherwise) });
    for (const siblings of [{}, { extra: 1 }])
      expect(write(holder, { ev: secret, ...siblings })).toBe('{"ev":{"type":"user","id":1}}');
  });

  test("a union that would be misread is refused", () => {
    const holder = object({ u: oneOf([object({ a: int() }), object({ a: int(), b: int() })]) });
    for (const given of [{ u: { a: 1, b: 2 } }, { u: { a: 1, b: 2 }, extra: 1 }, { u: { a: 1, b: 2, extra: 1 } }])
      expect(() => write(holder, given)).toThrow("$.u: an earlier alternative");
  });

  test("the alternative that drops least is used", () => {
    const union = oneOf([combine({ a: Field("x", int()) }), combine({ a: Field("y", int()), b: Field("z", int()) })]);
    for (const siblings of [{}, { extra: 1 }]) expect(write(union, { a: 1, b: 2, ...siblings })).toBe('{"y":1,"z":2}');
  });
});

describe("a failure is never hidden by dropping data", () => {
  const bare = object({ id: int() });
  const inEitherOrder = (full) => [oneOf([full, bare]), oneOf([bare, full])];

  test.each<any>([
    [int().min(0), -1, "$.total: must be at least 0"],
    [int(), 1.5, "$.total: expected an integer"],
    [D.email(), "nobody", "$.total: expected an e-mail address"],
    [D.decimal(), "1,5", "$.total: the string is not a JSON number"],
    [D.date(), new Date(NaN), "$.total: the Date is invalid"],
    [object({ net: array(int().min(0)) }), { net: [1, -1] }, "$.total.net[1]: must be"],
    [oneOf([string(), int().min(0)]), -1, "$.total: must be"],
    [int().map((n) => n), 1, "$.total: .map() cannot run backwards"],
  ])("a member that fails: %#", (total, given, message) => {
    for (const union of inEitherOrder(object({ id: int(), total })))
      for (const siblings of [{}, { extra: 1 }])
        expect(() => write(union, { id: 1, total: given, ...siblings })).toThrow(message);
  });

  test("a check of the whole object, a renamed key, and a mapped object", () => {
    const order = object({ id: int(), total: int().min(0) });
    const same = (given) => given;
    for (const full of [
      object({ id: int(), total: int() }).refine(({ total }) => total >= 0, "must be"),
      combine({ id: Field("id", int()), total: Field("sum", int().min(0)) }),
      order.map(same, same),
    ])
      expect(() => write(oneOf([full, bare]), { id: 1, total: -1 })).toThrow("must be");
  });

  test("but a value of other types or literals may go to another alternative", () => {
    const full = object({ id: int(), total: int().min(0), kind: literal("order") });
    expect(write(oneOf([full, bare]), { id: 1, total: "-1", kind: "order" })).toBe('{"id":1}');
    expect(write(oneOf([full, bare]), { id: 1, total: -1, kind: "other" })).toBe('{"id":1}');
  });

  test("and so may one whose failed member is written", () => {
    expect(write(oneOf([object({ id: int().min(5) }), bare]), { id: 1, extra: 2 })).toBe('{"id":1}');
  });

  test("the tag in a value picks its case", () => {
    const name = object({ name: string() });
    const renamed = combine({ name: Field("n", string()) });
    expect(write(tagged("t", { cat: name, dog: name }), { t: "dog", name: "Rex" })).toBe('{"t":"dog","name":"Rex"}');
    expect(write(tagged("t", { cat: renamed, dog: renamed }), { t: "dog", name: "Rex" })).toBe('{"t":"dog","n":"Rex"}');
    expect(write(tagged("t", { 1: name, 2: name }), { t: 2, name: "Rex" })).toBe('{"t":2,"name":"Rex"}');
    expect(write(tagged(First("m").Then("t"), { cat: name, dog: name }), { m: { t: "dog" }, name: "Rex" })).toBe(
      '{"m":{"t":"dog"},"name":"Rex"}',
    );
    for (const cat of [name, renamed]) {
      const pets = tagged("t", { cat, dog: object({ name: string(), tricks: int() }) });
      expect(() => write(pets, { t: "dog", name: "Rex" })).toThrow("$.tricks: missing");
      expect(() => write(pets, { t: "bird", name: "Rex" })).toThrow("$.t: the value's tag is not");
    }
  });

  test("a member that only has the tag's name is data", () => {
    const union = tagged("t", { a: combine({ t: Field("sub", string()) }), b: object({ n: int() }) });
    expect(write(union, { t: "b" })).toBe('{"t":"a","sub":"b"}');
  });
});

describe("a value is left out only if it is known to equal the default", () => {
  class Priced {
    currency = "EUR";
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    cents() {
      return this.#cents;
    }
  }
  const hidden = new WeakMap();
  class Stashed {
    currency = "EUR";
    constructor(cents) {
      hidden.set(this, cents);
    }
    get cents() {
      return hidden.get(this);
    }
  }

  test.each([Money, Priced, Stashed])("an instance whose state is hidden: %p", (Class) => {
    const oneWay = int().map((cents) => new Class(cents));
    const zero = new Class(0);
    for (const price of [oneWay.withDefault(zero), oneWay.orElse(zero), oneOf([oneWay, D.succeed(zero)])]) {
      const holder = object({ price });
      expect(() => write(holder, { price: new Class(500) })).toThrow("$.price: .map() cannot run backwards");
      expect(write(holder, holder.decode("{}"))).toBe("{}");
    }
  });

  test("an instance whose state can be seen", () => {
    class Point {
      constructor(readonly x) {}
    }
    for (const make of [(x) => new Point(x), (x) => new URL(`https://a.example/${x}`), (x) => new Set([x])]) {
      const holder = object({ p: int().map<unknown>(make).withDefault(make(0)) });
      expect(write(holder, { p: make(0) })).toBe("{}");
      expect(() => write(holder, { p: make(1) })).toThrow("cannot run backwards");
    }
  });

  test("with an inverse, a hidden state is written anywhere", () => {
    const five = new Money(5);
    expect(write(object({ p: money.withDefault(new Money(0)) }), { p: five })).toBe('{"p":5}');
    expect(write(combine([Field(0, money), Field(1, money)]), [five, five])).toBe("[5,5]");
    expect(write(tagged(0, { pay: Field(1, money) }), five)).toBe('["pay",5]');
    expect(write(fromStrings(oneOf([D.bool(), money])), five)).toBe("5");
    expect(write(value().into(array(money)), [five])).toBe("[5]");
  });

  test("a key is kept if its decoder gives undefined for some JSON", () => {
    const maybe = Field("x", int()).optional();
    for (const decoder of [dict(maybe), dict(string(), maybe), looseObject({}, maybe), entries(maybe)])
      expect(write(decoder, decoder.decode('{"a":{}}'))).toBe('{"a":{}}');
    expect(write(dict(int()), { a: undefined })).toBe("{}");
  });
});

describe("what has a plain answer is written", () => {
  const allOptional = combine({ n: Field("n", int()).optional() });
  const list = string().map(
    (text) => text.split(","),
    (parts) => parts.join(),
  );
  const id = '{"id":1234567890123456789}';

  test.each<any>([
    [Field("o", allOptional).optional(), '{"o":{}}'],
    [Field("o", allOptional).withDefault(null), '{"o":{}}'],
    [combine({ o: First("a").Then("o").into(allOptional).optional(), p: Field("p", int()) }), '{"a":{"o":{}},"p":1}'],
    [list.into(array(fromStrings(int()))), '"80,443"'],
    [list.into(fromStrings(array(D.decimal()))), '"1.50,2"'],
    [dict(string()).into(fromStrings(object({ on: D.bool() }))), '{"on":"true"}'],
    [combine({ all: value(), id: Field("id", bigint()) }), id],
    [combine({ id: Field("id", bigint()), all: value() }), id],
    [combine([Field("id", D.float64()), Field("id", D.decimal())]), '{"id":1e3}'],
    [tagged("t", { a: object({}) }, D.raw()), '{ "t": "new" }'],
  ])("%#: the text that was read", (decoder, text) => {
    expect(write(decoder, decoder.decode(text))).toBe(text);
  });

  test("a Map keeps its order, although an object would not", () => {
    const map = entries(int()).map(
      (pairs) => new Map(pairs),
      (given) => [...given],
    );
    const given = new Map(Object.entries({ a: 0 })).set("20", 1).set("3", 2);
    for (const decoder of [map, oneOf([string(), map]), fromStrings(map), value().into(map)])
      expect(write(decoder, given)).toBe('{"a":0,"20":1,"3":2}');
  });

  test("keys that look like indexes keep the decoder's order", () => {
    expect(write(combine({ a: Field("b", int()), b: Field("1", int()) }), { a: 1, b: 2 })).toBe('{"b":1,"1":2}');
    expect(write(looseObject({ a: int() }), { a: 1, 7: 2 })).toBe('{"a":1,"7":2}');
    expect(write(tagged("t", { a: object({ 7: int() }) }), { 7: 1 })).toBe('{"t":"a","7":1}');
  });
});

describe("a text that decodes to the value again, or to it without keys that no decoder names, is written", () => {
  test.each<any>([
    [oneOf([fromStrings(int()), array(int())]), [2], "[2]"],
    [oneOf([fromStrings(string()), array(string())]), ["a"], '["a"]'],
    [oneOf([fromStrings(D.bool()), array(string())]), ["0", "1"], '["0","1"]'],
    [oneOf([fromStrings(object({ q: string() })), dict(array(string()))]), { q: ["a"] }, '{"q":["a"]}'],
    [array(bigint()).into(array(value())), [5n], "[5]"],
  ])("%#: a list that an earlier alternative would only adapt, or a bigint handed on", (decoder, given, text) => {
    expect(write(decoder, given)).toBe(text);
    expect(decoder.decode(text)).toEqual(given);
  });

  test.each(["Circle", "square", 7])("a case whose .map puts %j in the place of its tag", (type) => {
    const circle = object({ r: int() }).map(
      (given) => ({ ...given, type }),
      (given) => given,
    );
    const text = '{"type":"circle","r":1}';
    for (const shapes of [tagged("type", { circle }), tagged("type", { square: object({ side: int() }), circle })]) {
      expect(write(shapes, shapes.decode(text))).toBe(text);
      expect(write(shapes, { ...shapes.decode(text), hash: "secret" })).toBe(text);
      expect(() => write(shapes, { r: 1, type: "other" })).toThrow("Cannot encode");
    }
  });

  const body = object({ id: int() });

  test.each<any>([
    [Field("data", body), '"data":{"id":1}'],
    [D.lazy(() => Field("data", body)).describe("a file"), '"data":{"id":1}'],
    [First("a").Then("b").into(body).optional(), '"a":{"b":{"id":1}}'],
  ])("%#: a case that reads further down, whose value has a key with the tag's name", (file, rest) => {
    const union = tagged("type", { file, link: Field("data", object({ id: int(), url: string() })) });
    expect(write(union, { id: 1, type: "pdf" })).toBe(`{"type":"file",${rest}}`);
    // A tag that is listed still picks its case.
    expect(() => write(union, { id: 1, type: "link" })).toThrow("$.data.url");
  });

  test.each<any>([value(), dict(value()), looseObject({}), D.lazy(value), looseObject({ y: int().optional() })])(
    "%#: a union whose later alternative takes any key",
    (other) => {
      expect(write(oneOf([object({ id: bigint() }), other]), { id: 5n, x: 1 })).toBe('{"id":5}');
      expect(write(oneOf([body, other]), { id: 5, x: 1 })).toBe('{"id":5}');
      expect(write(oneOf([object({ in: array(body) }), other]), { in: [{ id: 5, x: 1 }] })).toBe('{"in":[{"id":5}]}');
    },
  );

  test("a tagged union with a case that takes any key, but cannot carry its tag", () => {
    const row = object({ type: literal("row"), id: bigint() });
    const given = { type: "row", id: 5n, hash: "secret" };
    expect(write(tagged("type", { row }, Field("type", value())), given)).toBe('{"type":"row","id":5}');
    expect(write(tagged("t", { any: value(), body }), { id: 5, hash: "secret" })).toBe('{"t":"body","id":5}');
  });

  test("but not if that alternative names the key, at any depth", () => {
    const named = looseObject({ x: int() });
    for (const wrap of [(d) => d, (d) => D.lazy(() => d).nullable(), (d) => oneOf([d, value()])])
      expect(() => write(oneOf([body, wrap(named)]), { id: 5, x: 1 })).toThrow("an earlier alternative");
    expect(() => write(oneOf([array(body), array(named)]), [{ id: 5, x: 1 }])).toThrow("an earlier alternative");
    expect(() => write(oneOf([dict(body), dict(named)]), { a: { id: 5, x: 1 } })).toThrow("an earlier alternative");
    expect(write(oneOf([dict(body), looseObject({ x: int().optional() })]), { a: { id: 5, x: 1 } })).toBe(
      '{"a":{"id":5}}',
    );
  });
});

test("a default that would read back longer is left out", () => {
  const short = D.tuple([int().optional()]) as any;
  for (const decoder of [
    short.withDefault([]),
    short.omitEmpty([]),
    short.orElse([]),
    array(short).withDefault([[]]),
  ]) {
    for (const holder of [object({ a: decoder }), D.tuple([decoder])]) {
      const given = holder.decode(JSON.stringify(holder.tryDecode("{}").ok ? {} : [null]));
      expect(holder.decode(write(holder, given))).toStrictEqual(given);
    }
  }
});

test("encode can be a callback, whatever else its caller passes", async () => {
  const text = encode.bind(null, int()) as any;
  const seen: string[] = [];
  new Map([["key", 1]]).forEach((...given) => seen.push(text(...given)));
  new Set([2]).forEach((...given) => seen.push(text(...given)));
  for (const texts of [
    Array.from([1, 2], text),
    [1, 2].map(text),
    await Readable.from([1, 2]).map(text).toArray(),
    seen,
  ])
    expect(texts).toEqual(["1", "2"]);
  expect(Array.from([int()], dict as any)[0]).toBeInstanceOf(Decoder);
  expect(Array.from([int()], toJSONSchema)).toEqual([toJSONSchema(int())]);
});

test.each<any>([
  [D.fromSchema(v.object({ pin: v.number() })), { pin: "hunter2" }, "$.pin: the schema of fromSchema() refuses it"],
  [D.fromSchema(v.picklist(["a"])), "hunter2", "refuses it"],
  [D.raw(), "hunter2", "not one JSON value"],
  [string().tryMap((text) => ({ ok: false, error: `not ${text}` }), String), "hunter2", ".tryMap() refuses"],
  [fromStrings(oneOf([int(), string()])), "2", "fromStrings() would read its text as another value"],
])("refusal %# says why, and does not quote the value", (decoder, given, message) => {
  expect(() => write(decoder, given)).toThrow(message);
  expect(() => write(decoder, given)).not.toThrow(/hunter|"h/);
});

test("a toJSON on a prototype has no say", () => {
  for (const prototype of [Object.prototype, Array.prototype]) {
    Object.defineProperty(prototype, "toJSON", { value: () => "taken", configurable: true });
    try {
      expect(write(object({ a: array(int()) }), { a: [1] })).toBe('{"a":[1]}');
    } finally {
      delete (prototype as any).toJSON;
    }
  }
});

test("a cyclic value with many rows is refused at once", () => {
  expectToFit(async ({ Decoders: D, encode }) => {
    const cyclic: any = { rows: Array.from({ length: 10_000 }, (_, id) => ({ id, name: "x" })) };
    cyclic.self = cyclic;
    const self = D.lazy(() => D.object({ rows: D.array(D.value()), self }));
    for (const decoder of [D.value(), D.looseObject({}), D.dict(D.value()), self, D.oneOf([D.int(), self])]) {
      try {
        encode(decoder, cyclic);
      } catch (error: any) {
        if (error.message.includes("cyclic")) continue;
      }
      throw new Error("not refused");
    }
  });
});

test("10 MB of bytes need little memory, wherever they stand", () => {
  expectToFit(async ({ Decoders: D, Field, encode }) => {
    const file = new Uint8Array(1e7);
    const same = (bytes) => bytes.slice();
    for (const decoder of [
      D.combine({ file: Field("data", D.base64()) }),
      D.combine({ file: Field(0, D.base64()) }),
      D.oneOf([D.int(), D.object({ file: D.base64().map(same, same) })]),
      D.fromStrings(D.object({ file: D.base64() })),
    ])
      if (encode(decoder, { file }).length < 1.3e7) throw new Error();
  }, 74);
});
