import { Readable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { compile, Decoders as D, edit, Field, First, Int, jsonPath, String } from "dcode-ts";
import { matchers } from "dcode-ts/testing";
import { otherBuild } from "../helpers/other-build.js";

expect.extend(matchers);

const user = Field("user", D.object({ id: Int(), name: String() }));
const good = '{"user":{"id":1,"name":"Ada"}}';
const bad = '{"user":{"id":9007199254740993,"Name":"Ada"}}';

function failureOf(assertion) {
  try {
    assertion();
  } catch (error: any) {
    return stripVTControlCharacters(error.message);
  }
  throw new Error("the assertion passed");
}

describe("toDecodeWith", () => {
  test("passes, plainly, negated and asymmetrically", () => {
    expect(good).toDecodeWith(user);
    expect(Buffer.from(good)).toDecodeWith(user, { id: expect.any(Number), name: "Ada" });
    expect(good).not.toDecodeWith(user, undefined);
    expect('{"a":[1]}').not.toDecodeWith(
      Field("a", D.array(Int())).map((list) => new Set(list)),
      new Set([2]),
    );
    expect([good, bad]).toEqual([expect.toDecodeWith(user), expect.not.toDecodeWith(user)]);
  });

  test("shows each issue with its part of the payload, as it is written", () => {
    expect(failureOf(() => expect(bad).toDecodeWith(user)).split("\n")).toEqual([
      "expect(received).toDecodeWith(decoder)",
      "",
      expect.stringMatching(/^\$\.user\.id: the integer is too large/),
      "    $.user.id is 9007199254740993",
      "",
      '$.user.name: missing; found a similar key, "Name" (line 1, column 9)',
      '    $.user is {"id":9007199254740993,"Name":"Ada"}',
    ]);
  });

  test("shows the parts that alternatives failed on", () => {
    const text = JSON.stringify({ pad: "x".repeat(500), r: "five" });
    const either = Field("r", Int()).orElse(Field("r", D.bool()));
    expect(failureOf(() => expect(text).toDecodeWith(either))).toMatch(/\)\n {4}\$\.r is "five"$/);
  });

  test("points at a fault in the text", () => {
    expect(failureOf(() => expect('[\n"😀",]').toDecodeWith(user))).toMatch(/trailing comma.*\n {4}"😀",]\n {8}\^$/);
    for (const hex of ["22e922", "78e9"]) {
      expect(failureOf(() => expect(Buffer.from(hex, "hex")).toDecodeWith(user))).toMatch(/column \d\)$/);
    }
  });

  test("shows Jest's diff for a wrong value", () => {
    const message = failureOf(() => expect(good).toDecodeWith(user, { id: 2, name: "Ada" }));
    expect(message).toContain('-   "id": 2,\n+   "id": 1,');
  });

  test("shows long values only in the diff, unless that would only name their types", () => {
    const long = Array.from({ length: 300 }, (_, index) => index);
    const failure = (expected) => failureOf(() => expect(JSON.stringify(long)).toDecodeWith(D.array(Int()), expected));
    expect(failure([...long, 7])).toMatch(/\n\nIt decodes to another value\n\n- Expected.*\n- {3}7,/s);
    expect(failure([7, ...long])).toContain("It decodes to another value");
    expect(failure("seven")).toMatch(/It decodes to \[0, 1, .*, not to "seven"/);
    expect(failureOf(() => expect("1").toDecodeWith(Int(), 2))).toContain("It decodes to 1, not to 2");
  });

  test("negated, shows what it decodes to", () => {
    expect(failureOf(() => expect("7").not.toDecodeWith(Int()))).toMatch(/\.not\.toDecodeWith.*It decodes to 7/s);
  });
});

describe("toMatchDecoder", () => {
  test("takes a value, also inside toEqual", () => {
    expect("text").toMatchDecoder(String(), "text");
    expect({ a: 1, b: "" }).toEqual({ a: expect.toMatchDecoder(Int()), b: expect.not.toMatchDecoder(Int()) });
    expect(() => expect({ a: "" }).toEqual({ a: expect.toMatchDecoder(Int()) })).toThrow();
  });

  test("shows the part of the value", () => {
    const message = failureOf(() => expect({ user: { id: "1" } }).toMatchDecoder(user));
    expect(message).toContain('expected an integer, got a string\n    $.user.id is "1"');
    expect(message).toContain('$.user is {"id": "1"}');
  });
});

describe("toFailDecoding", () => {
  test.each([
    [bad, undefined, true],
    [bad, { code: "missing" }, true],
    [bad, { code: "invalid", path: ["user", "id"] }, true],
    [bad, { path: First("user").Then("name") }, true],
    [bad, { code: "missing", path: ["user", "id"] }, false],
    [bad, { path: ["user"] }, false],
    [good, undefined, false],
    ["{", { path: [] }, false],
    ["{", { code: "syntax" }, true],
    [Buffer.from(good), undefined, false],
    [new TextEncoder().encode(good).buffer, undefined, false],
    [JSON.parse(good), undefined, false],
    [JSON.parse(bad), { code: "missing", path: ["user", "name"] }, true],
    [JSON.parse(bad), { code: "wrong_type" }, false],
    [null, { code: "wrong_type", path: [] }, true],
    [undefined, { code: "missing" }, true],
  ])("case %#", (text, reason: any, passes) => {
    const [holding, failing] = passes ? [expect(text), expect(text).not] : [expect(text).not, expect(text)];
    holding.toFailDecoding(user, reason);
    expect(failureOf(() => failing.toFailDecoding(user, reason))).toContain(
      passes ? "Expected no failure" : "Expected a failure",
    );
  });

  test("shows the part of a parsed value", () => {
    const message = failureOf(() => expect({ user: { id: "1" } }).toFailDecoding(user, { code: "invalid" }));
    expect(message).toContain('expected an integer, got a string\n    $.user.id is "1"');
  });

  test("says how to ask for broken JSON", () => {
    expect(failureOf(() => expect("{").toFailDecoding(user))).toContain('pass { code: "syntax" }');
  });
});

describe("the asymmetric form", () => {
  const matches = (matcher, received) => matcher.asymmetricMatch(received);

  test.each(["toDecodeWith", "toMatchDecoder"])("of %s is printed with a description of its decoder", (name) => {
    const failure = (decoder) => failureOf(() => expect({ a: null }).toEqual({ a: expect[name](decoder) }));
    expect(failure(D.array(Int()))).toContain(`"a": ${name}<Decoder array(int())>`);
    expect(failure(First("b"))).toContain(`"a": ${name}<$.b>`);
  });

  test("finds its match among values of other kinds", () => {
    expect([null, good]).toContainEqual(expect.toDecodeWith(user));
    expect([JSON.parse(good), null]).toContainEqual(expect.toFailDecoding(user));
  });

  test.each([[null], [1], [1n], [Symbol()], [{}], [[]], [Int], [Int()], [new Uint16Array(1)]])(
    "judges %p",
    (received) => {
      const verdicts = (form) =>
        [form.toDecodeWith, form.toMatchDecoder, form.toFailDecoding].map((make) => matches(make(user), received));
      expect(verdicts(expect)).toEqual([false, false, true]);
      expect(verdicts(expect.not)).toEqual([true, true, false]);
    },
  );

  test.each(["toDecodeWith", "toMatchDecoder", "toFailDecoding"])("%s matches nothing that throws", (name) => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const link = String().map((text) => new URL(text));
    for (const form of [expect, expect.not]) {
      expect([matches(form[name](user), proxy), matches(form[name](link), '"x"')]).toEqual([false, false]);
    }
    expect(() => expect('"x"')[name](link)).toThrow("Invalid URL");
  });
});

test("toDecodeWith names the mend for what is not text", () => {
  expect(() => expect({}).toDecodeWith(user)).toThrow("not an object; for a parsed value, use toMatchDecoder()");
  expect(() => expect(Promise.resolve(good)).toDecodeWith(user)).toThrow("await it first");
});

test.each([
  () => expect([good]).toEqual([expect.not.toDecodeWith(Int as any)]),
  () => expect([bad]).toEqual([expect.not.toFailDecoding(user, { code: "mising" } as any)]),
  () => expect({}).not.toDecodeWith(user),
  () => expect(good).not.toMatchDecoder(Int as any),
  () => expect(bad).toFailDecoding(user, "missing" as any),
  () => expect(bad).toFailDecoding(user, { cod: "missing" } as any),
  () => expect(bad).not.toFailDecoding(user, { code: "mising" } as any),
  () => expect(bad).toFailDecoding(user, { path: "user" } as any),
])("%s is misuse, which no negation hides", (misuse) => {
  expect(misuse).toThrow(TypeError);
});

describe("a test that is a mistake", () => {
  const names = ["toDecodeWith", "toMatchDecoder", "toFailDecoding"];

  test.each([
    ["a promise; await it first", () => Promise.resolve(bad)],
    ["a promise; await it first", () => ({ then() {} })],
    ["a Response; pass await response.text()", () => new Response(bad)],
    ["an Editor; call .text()", () => edit(bad)],
    ["a Blob; pass await blob.text()", () => new Blob([bad])],
    ["a stream; pass await response.text()", () => new Response(bad).body],
    ["a stream; pass await response.text()", () => Readable.from([bad])],
  ])("is told that it passed %s", (mend, make) => {
    for (const name of names) {
      for (const assertion of [expect(make()), expect(make()).not]) {
        expect(() => assertion[name](user)).toThrow(TypeError);
        expect(() => assertion[name](user)).toThrow(`${name}() received ${mend}`);
      }
      for (const form of [expect, expect.not]) expect(form[name](user).asymmetricMatch(make())).toBe(false);
    }
  });

  test("a payload may have the keys by which those are told", () => {
    expect({ then: "", text: "", arrayBuffer: "", pipe: "" }).toMatchDecoder(Field("then", String()));
  });

  test("cannot pass undefined to toFailDecoding, unless it asks for a missing value", () => {
    for (const reason of [undefined, { path: [] }, { code: "wrong_type" as const }]) {
      expect(() => expect(undefined).toFailDecoding(user, reason)).toThrow('pass { code: "missing" }');
      expect(() => expect(undefined).not.toFailDecoding(user, reason)).toThrow(TypeError);
      for (const form of [expect, expect.not]) {
        expect((form.toFailDecoding(user, reason) as any).asymmetricMatch(undefined)).toBe(false);
      }
    }
    expect(undefined).not.toFailDecoding(Int().optional(), { code: "missing" });
  });

  test.each(["<html>", "", Buffer.from([0xff]), "[".repeat(1001)])(
    "fails on broken JSON under .not too: %#",
    (text) => {
      expect(failureOf(() => expect(text).toFailDecoding(user))).toContain("Expected a failure");
      expect(failureOf(() => expect(text).not.toFailDecoding(user))).toContain("Expected no failure");
      expect([text]).not.toEqual([expect.not.toFailDecoding(user)]);
      expect(text).not.toFailDecoding(user, { code: "missing" });
      expect(text).not.toFailDecoding(user, { path: ["user"] });
    },
  );
});

describe("a failure fits on a screen", () => {
  const keyed = (count, prefix, member) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [prefix + index, member]));
  const payload = keyed(40, "other", { a: 1 });
  const wide = D.object(keyed(60, "key", Int()));

  test.each([
    () => expect(JSON.stringify(payload, null, 2)).toDecodeWith(wide),
    () => expect(payload).toMatchDecoder(wide),
    () => expect(payload).not.toFailDecoding(wide),
  ])("%s shows the payload once, and counts the other issues", (assertion) => {
    const message = failureOf(assertion);
    expect(message.split("\n").length).toBeLessThanOrEqual(60);
    expect(message.match(/\$ is \{/g)).toHaveLength(1);
    expect(message).toMatch(/\$\.key0: missing.*\$\.key9: missing[^$]*… and 50 more issues$/s);
  });

  test.each([
    () => expect(payload).toMatchDecoder(D.oneOf(Object.keys(payload).map((key) => Field(key, Int())))),
    () => expect(payload).toMatchDecoder(D.dict(D.oneOf(Object.keys(payload).map((key) => Field(key, Int()))))),
    () => expect(payload).toMatchDecoder(D.value(), keyed(40, "other", { a: 2 })),
  ])("%s is cut short", (assertion) => {
    const message = failureOf(assertion);
    expect(message.split("\n").length).toBeLessThanOrEqual(60);
    expect(message).toMatch(/… and \d+ more/);
  });

  test("says that the count is a lower bound once it has stopped counting", () => {
    const message = failureOf(() => expect(Array(50_001).fill("")).toMatchDecoder(D.array(Int())));
    expect(message).toMatch(/\$\[\*\] \(at least 50000 times\).*the rest of the payload was not checked$/s);
  });
});

describe("issues that differ only in their indexes", () => {
  const row = D.object({ quantity: Int(), sku: String() });
  const rows = D.array(row);
  const faulty = [...Array(150).fill({ quantity: "1", sku: "A" }), { quantity: 1, sku: 7 }];
  const headings = (message) => message.match(/^\$.* times\)/gm) ?? [];

  test("are shown once, and hide no other", () => {
    expect(failureOf(() => expect(JSON.stringify(faulty)).toDecodeWith(rows)).split("\n")).toEqual([
      "expect(received).toDecodeWith(decoder)",
      "",
      "$[*].quantity (150 times), such as",
      "$[0].quantity: expected an integer, got a string (line 1, column 14)",
      '    $[0].quantity is "1"',
      "",
      "$[150].sku: expected a string, got a number (line 1, column 4072)",
      "    $[150].sku is 7",
    ]);
  });

  const byId = Object.fromEntries(faulty.map((each, index) => [`user_${1000 + index}`, each]));
  const listed = (list) => list.map((_, index) => ({ message: "no", path: [index, index < 150 ? "quantity" : "sku"] }));

  test.each([
    ["a compiled decoder", compile(rows), faulty, "$[*]"],
    ["the other build", otherBuild().Decoders.array(row), faulty, "$[*]"],
    ["a query", jsonPath("$.a[*]").into(row), { a: faulty }, "$.a[*]"],
    ["nested lists", D.array(rows), [[], faulty], "$[1][*]"],
    ["a dict of ids", D.dict(row), byId, "$[*]"],
    ["a union around the list", D.oneOf([String(), D.oneOf([rows, Int()])]), faulty, "$[*]"],
    ["a union in each row", D.array(D.oneOf([String(), row])), faulty, "$[*]"],
    ["JSON in a string", Field("a", D.json(rows)), { a: JSON.stringify(faulty) }, "$.a[*]"],
    ["a check's list", D.array(D.value()).check(listed), faulty, "$[*]"],
    ["two decoders of one list", D.combine([rows, rows]), faulty, "$[*]"],
  ])("are counted in %s", (_, decoder: any, payload, list) => {
    for (const assertion of [
      () => expect(payload).toMatchDecoder(decoder),
      () => expect(Buffer.from(JSON.stringify(payload))).toDecodeWith(decoder),
      () => expect(payload).not.toFailDecoding(decoder),
    ]) {
      const message = failureOf(assertion);
      expect(headings(message)).toEqual([`${list}.quantity (150 times)`]);
      expect(message).toMatch(/(\[150\]|user_1150)\.sku: /);
    }
  });

  test("may have different values, but not different faults", () => {
    const sizes = [..."abc", 1, 2, null].map((size) => ({ size }));
    const decoder = D.array(Field("size", String().into(D.literal("S", "M"))));
    const message = failureOf(() => expect([...sizes, { x: 1 }, { y: 1 }]).toMatchDecoder(decoder));
    expect(headings(message)).toEqual([3, 2, 2].map((count) => `$[*].size (${count} times)`));
    expect(message).toContain("$[5].size: expected a string, got null");
  });

  describe("with unexpected keys", () => {
    const users = D.array(D.strictObject({ nickname: String().optional() }));
    const renamed = { nick_name: "a" };
    const advice = 'nick_name: unexpected key; the decoder has a similar key, "nickname"';
    const others = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`k${at}`, 1]));

    test("are one group with and without a similar key, and the one that is shown has it", () => {
      const both = Array(2000).fill({ nickname: "a", ...renamed });
      const message = failureOf(() => expect([...both, renamed, renamed]).toMatchDecoder(users));
      expect(headings(message)).toEqual(["$[*].nick_name (2002 times)"]);
      expect(message).toContain(`$[2000].${advice}`);
    });

    test("show a renamed key among many new ones", () => {
      expect(failureOf(() => expect([{ ...others(500), ...renamed }]).toMatchDecoder(users))).toContain(advice);
    });

    test("look for a similar key for the first thousand different keys, and still count all", () => {
      const message = failureOf(() => expect([{ ...others(1000), ...renamed }]).toMatchDecoder(users));
      expect(message).not.toContain("similar");
      expect(message).toMatch(/… and 991 more issues$/);
    });
  });

  test("may be unions in which no alternative was meant", () => {
    const message = failureOf(() => expect([...Array(150).fill(true), []]).toMatchDecoder(D.array(Int().orElse(row))));
    expect(headings(message)).toEqual(["$[*] (150 times)"]);
    expect(message).toContain("$[150]: no alternative matched");
  });

  test.each([
    ["keys", D.dict(row), Object.fromEntries(faulty.map((each, index) => ["x".repeat(index + 1), each]))],
    [
      "messages",
      D.array(row.extend({ quantity: Int().check((count) => (count < 150 ? [{ message: `not ${count}` }] : [])) })),
      faulty.map(({ sku }, quantity) => ({ quantity, sku })),
    ],
  ])("hide no other if their %s differ too", (_, decoder: any, payload) => {
    const message = failureOf(() => expect(payload).toMatchDecoder(decoder));
    expect(message).toMatch(/sku: expected a string.*… and 141 more issues$/s);
  });

  test("do not keep toFailDecoding from finding a later one", () => {
    expect(faulty).toFailDecoding(rows, { code: "wrong_type", path: [150, "sku"] });
    expect(faulty).not.toFailDecoding(rows, { path: [150, "quantity"] });
    const unions = D.array(D.oneOf([String(), row]));
    expect(faulty).toFailDecoding(unions, { code: "no_match", path: [150] });
    expect(faulty).not.toFailDecoding(unions, { path: [150, "sku"] });
  });

  test("are still shown if a callback throws on a later row", () => {
    const sku = D.value().map((text: any) => text.toLowerCase());
    const message = failureOf(() => expect(faulty).toMatchDecoder(D.array(row.extend({ sku }))));
    expect(headings(message)).toEqual(["$[*].quantity (at least 100 times)"]);
  });
});

test("toFailDecoding takes a failed union as one issue, and says so", () => {
  const union = D.oneOf([D.object({ a: Int() }), String()]);
  expect('{"a":"x"}').not.toFailDecoding(union, { code: "wrong_type", path: ["a"] });
  expect(failureOf(() => expect('{"a":"x"}').toFailDecoding(union, { path: ["a"] }))).toContain("the union itself");
  expect('{"a":"x"}').toFailDecoding(union, { code: "no_match", path: [] });
  expect('{"a":"x"}').not.toFailDecoding(union, { code: "no_match", path: ["a"] });
});

test("toMatchDecoder points to toDecodeWith only for text that would pass there", () => {
  expect(failureOf(() => expect(good).toMatchDecoder(user))).toContain("use toDecodeWith()");
  expect(failureOf(() => expect("Ada").toMatchDecoder(user))).not.toContain("toDecodeWith");
});
