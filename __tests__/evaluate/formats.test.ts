import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { Decoders as D, decodeStream, Field } from "dcode-ts";
import { runs } from "../helpers/documents.js";
import { errorOf, fails, fromText, gives, outcome, summary } from "../helpers/outcomes.js";

const id = "f81d4fae-7dec-11d0-a765-00a0c91e6bf6";

describe.each([
  [
    "email",
    D.email(),
    ["a@b", "a.b+c@x-y.example", ".@a", `a@${"b".repeat(63)}.c`],
    ["a", "a@", "@b", "a@b@c", "a b@c", "é@b", "a@b.", "a@-b", "a@b-.c", "a@b..c", "a@b\n", `a@${"b".repeat(64)}`],
  ],
  [
    "day",
    D.day(),
    ["2024-02-29", "2000-02-29", "0000-01-01", "9999-12-31"],
    [
      "2023-02-29",
      "1900-02-29",
      "2024-04-31",
      "2024-13-01",
      "2024-00-10",
      "2024-1-1",
      "2024-02-29T00:00:00Z",
      "2024-02-29\n",
      "+002024-02-29",
      "",
    ],
  ],
  ["uuid", D.uuid(), [id, id.toUpperCase()], ["", id.replaceAll("-", ""), `${id}\n`, `{${id}}`, id.replace("f", "g")]],
  [
    "url",
    D.url(),
    ["http://a", "HTTPS://a.b:1/c?d#e", "https://[::1]/", "https://u:p@bücher.example/é"],
    [
      "a.b",
      "/a",
      "//a",
      "javascript:alert(1)",
      "ftp://a",
      "http://",
      "http:a",
      "http:///a",
      "http://a:x",
      " http://a",
      "http://a/b c",
      "http://a\n",
      "http://a/\u00a0",
      "http://a/\x7f",
    ],
  ],
  ["url with schemes", D.url("Mailto", "file"), ["mailto:a@b", "file:///a"], ["https://a"]],
])("%s", (_, decoder, good, bad) => {
  test.each(good)("accepts %j", (text) => {
    expect(outcome(decoder, JSON.stringify(text))).toEqual(gives(text));
  });

  test.each(bad)("refuses %j", (text) => {
    expect(outcome(decoder, JSON.stringify(text))).toEqual(fails("invalid"));
  });

  test("needs a string", () => {
    expect(outcome(decoder, "1")).toEqual(fails("wrong_type"));
  });

  test("refuses megabytes of hostile text, and quotes none of it", () => {
    const wide = Array.from({ length: 20_000 }, (_, index) => String.fromCharCode(0x4e00 + index)).join("");
    const hostile = [
      "a".repeat(5e6),
      `a@${"a.".repeat(5e6)}`,
      `a@${"a-".repeat(5e6)}`,
      `http://${wide.repeat(50)}`,
      `http://${wide.repeat(50)}\\@a`,
    ];
    for (const text of hostile) expect(errorOf(() => decoder.decodeValue(text)).message).not.toMatch(/aaa|a\.a|a-a|一/);
  });
});

test("an e-mail address is what the HTML standard's grammar says", () => {
  const isLabel = (label) => /^[a-z0-9-]{1,63}$/i.test(label) && !label.startsWith("-") && !label.endsWith("-");
  const pieces = fc.array(fc.constantFrom("a", "a", "0", ".", "-", "_", "@", "b".repeat(31)), { maxLength: 7 });
  fc.assert(
    fc.property(pieces, (domain) => {
      expect(D.email().tryDecodeValue(`a@${domain.join("")}`).ok).toBe(domain.join("").split(".").every(isLabel));
    }),
    runs(2000),
  );
});

test.each(["https:", "https://", "", 1])("%j is no scheme", (scheme: any) => {
  expect(() => D.url(scheme)).toThrow(TypeError);
});

describe("decimal", () => {
  test.each(["1.10", "0", "-0", "-0.0", "12", "-7", "1E+2", "1e999", "90071992547409.93", "9007199254740993"])(
    "keeps %s",
    async (text) => {
      expect(fromText(Field(0, D.decimal()), `[ ${text} ]`)).toEqual(gives(text));
      expect(await decodeStream([...text], D.decimal())).toBe(text);
    },
  );

  test.each([
    [1.1, gives("1.1")],
    [123456789012.345, gives("123456789012.345")],
    [2 ** 53 - 1, gives("9007199254740991")],
    [2n ** 70n, gives("1180591620717411303424")],
    [JSON.parse("90071992547409.93"), fails("invalid")],
    [0.1 + 0.2, fails("invalid")],
    [2 ** 53, fails("invalid")],
    [NaN, fails("invalid")],
    [Infinity, fails("invalid")],
    ["1.10", fails("wrong_type")],
    [undefined, fails("missing")],
  ])("from the value %s", (value, expected) => {
    expect(summary(D.decimal().tryDecodeValue(value))).toEqual(expected);
  });
});

describe("date", () => {
  test.each([
    [".000+0100", "09:00"],
    ["+01", "09:00"],
    ["-0530", "15:30"],
  ])("reads the offset %s", (offset, utc) => {
    expect(outcome(D.date(), `"2024-03-01T10:00:00${offset}"`)).toEqual(gives(new Date(`2024-03-01T${utc}Z`)));
  });

  test.each(["+1", "+010", "+01:", "+2400", "+0160"])("refuses the offset %s", (offset) => {
    expect(outcome(D.date(), `"2024-03-01T10:00:00${offset}"`)).toEqual(fails("invalid"));
  });

  test.each(["10:00:00", "10:00:00.5", "10:00"])("says that %s lacks one", (time) => {
    expect(() => D.date().decodeValue(`2024-03-01T${time}`)).toThrow("no offset");
  });
});

describe("enumOf", () => {
  enum Mixed {
    Low,
    High,
    Alias = 1,
    Below = -0.5,
    Name = "High",
  }

  test.each(["0", "1", "-0.5", '"High"'])("accepts the value %s", (text) => {
    expect(outcome(D.enumOf(Mixed), text)).toEqual(gives(JSON.parse(text)));
  });

  test.each(['"Low"', '"Alias"', '"Below"', '"Name"', '"0"', "2"])("refuses %s", (text) => {
    expect(outcome(D.enumOf(Mixed), text)).toEqual(fails("invalid"));
  });

  test.each([[{}], [["a"]], [{ a: {} }], [null]])("takes no %j", (members: any) => {
    expect(() => D.enumOf(members)).toThrow(/enumOf/);
  });
});

test("long text needs no stack, even once the engine has stopped optimizing patterns", () => {
  const contents = `
    import { Decoders as D } from "../../src/index.ts";
    const long = (character) => character.repeat(2e7);
    console.log([
      D.email().tryDecodeValue(long("a")),
      D.email().tryDecodeValue(long("a") + "@b"),
      D.url().tryDecodeValue(long("a")),
      D.url().tryDecodeValue("http:" + long("/")),
      D.url().tryDecodeValue("http://" + long("a")),
      D.date().tryDecodeValue("2024-01-01T00:00:00." + long("1") + "Z"),
    ].map(({ ok }) => ok).join());`;
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: __dirname }, bundle: true, write: false }).outputFiles;
  const { stdout } = spawnSync(process.execPath, ["--no-regexp-optimization"], { input: text, encoding: "utf8" });
  expect(stdout).toBe("false,true,false,false,false,true\n");
});

describe("base64", () => {
  const read = (text) => outcome(D.base64(), JSON.stringify(text));

  test("reads both alphabets, padded or not, with line breaks", () => {
    for (let length = 0; length < 70; length++) {
      const bytes = Buffer.from(Array.from({ length }, (_, index) => 255 - index * 3));
      const wrapped = bytes.toString("base64").replace(/.{7}/g, "$&\r\n");
      for (const text of [bytes.toString("base64"), bytes.toString("base64url"), wrapped])
        expect(read(text).value).toStrictEqual(Uint8Array.from(bytes));
    }
  });

  test.each(["a", "aGk==", "QQ=", "====", "QQ==QQ==", "aG k", "aGé="])("refuses %j", (text) => {
    expect(read(text)).toEqual(fails("invalid"));
  });

  test("reads 20 MB, and takes bytes that are decoded already", () => {
    expect(D.base64().decodeValue("abcd".repeat(5e6))).toHaveLength(15e6);
    expect(D.base64().decodeValue(Buffer.from([1]))).toStrictEqual(Uint8Array.of(1));
  });
});

describe("timestamp", () => {
  const read = (text) => outcome(D.timestamp(), JSON.stringify(text));

  test.each([
    "2024-02-29T12:00:00.123456789+05:30",
    "2024-02-29t12:00:00z",
    "2016-12-31T23:59:60Z",
    "2017-01-01T00:59:60+01:00",
  ])("gives %s as it is", (text) => {
    expect(read(text)).toEqual({ value: text });
  });

  test.each([
    "2024-02-29",
    "2024-02-29T12:00:00",
    "2023-02-29T12:00:00Z",
    "2024-02-29 12:00:00Z",
    "2024-02-29T12:00:00+0100",
    "2024-02-29T12:00:60Z",
    "2024-02-29T24:00:00Z",
    "2024-02-29T12:00:00.Z",
    "",
  ])("refuses %j", (text) => {
    expect(read(text)).toEqual(fails("invalid"));
  });
});
