import { decodeEntries, decodeItems, decodeSequence } from "dcode-ts";
import { Decoders as D, Field, First, Int, Path, String } from "dcode-ts";
import { cut, drain, mostHeld, padded } from "../helpers/streams.js";

const rows = First("rows");
const id = Field("id", Int());
const brief = ({ values, error }: any) => [values, error?.code, error?.path];

afterEach(() => jest.restoreAllMocks());

describe("decodeEntries", () => {
  const entries = async (text, options = {}) => brief(await drain(decodeEntries(cut(text, [3]), rows, Int(), options)));

  test("gives pairs in the text's order, and a key twice if it comes twice", async () => {
    const [pairs] = await entries('{"rows":{"b":1,"10":2,"2":3,"\\u0062":4,"__proto__":5,"":6}}');
    expect(pairs.join(" ")).toBe("b,1 10,2 2,3 b,4 __proto__,5 ,6");
  });

  test.each([
    ['{"rows":{}}', [], undefined, undefined],
    ['{"rows":{"a":1,"b":"","c":3}}', [["a", 1]], "wrong_type", ["rows", "b"]],
    ['{"rows":{"a":1,"b"', [["a", 1]], "syntax", []],
    ['{"rows":{"rows":1},"rows":{}}', [["rows", 1]], "invalid", ["rows"]],
    ['{"rows":[1]}', [], "wrong_type", ["rows"]],
    ["{}", [], "missing", ["rows"]],
  ])("%s", async (text, ...expected) => {
    expect(await entries(text)).toEqual(expected);
  });

  test("onError skips an entry", async () => {
    const onError = jest.fn();
    expect((await entries('{"rows":{"a":"","b":2}}', { onError }))[0]).toEqual([["b", 2]]);
    expect(onError.mock.calls.map(([error]) => error.path)).toEqual([["rows", "a"]]);
  });

  test("maxBytes is for each entry, with its key", async () => {
    const text = `{"rows":{${'"a":12,'.repeat(100)}"long":1}}`;
    expect(await entries(text, { maxBytes: 6 })).toEqual([Array(100).fill(["a", 12]), "limit", []]);
  });

  test("does not hold its entries, with or without rest", async () => {
    const run = async () => {
      const all = decodeEntries(padded('{"rows":{', '"key":{"id":1,"x":"abc"},', '"z":{"id":1}}}'), rows, id, {
        rest: D.raw(),
        maxBytes: 20,
      });
      expect([(await drain(all)).values.length, all.rest()]).toEqual([80_001, '{"rows":{}}']);
    };
    expect(await mostHeld(run)).toBeLessThan(200_000);
  });
});

describe.each([
  { decode: decodeItems as any, full: "[1,2]", empty: [], other: "{}", otherReader: "decodeEntries()" },
  { decode: decodeEntries as any, full: '{"a":1,"b":2}', empty: {}, other: "[]", otherReader: "decodeItems()" },
])("$decode.name", ({ decode, full, empty, other, otherReader }) => {
  const path = Path.of("data", 0, "rows");
  const read = (text, options = {}) => drain(decode([text], path, Int(), options));

  test.each(['{"data":[{"rows":null}]}', '{"data":[{}]}', '{"data":[]}', '{"data":null}', "{}"])(
    "points to optional for %s, which then gives nothing",
    async (text) => {
      const { error } = await read(text);
      expect(error.message).toContain("{ optional: true }");
      expect(error.message).not.toContain("nullable");
      expect(await read(text, { optional: true })).toEqual({ values: [] });
    },
  );

  test("optional hides nothing else", async () => {
    const options = { optional: true };
    expect((await read(`{"data":[{"rows":${full}}]}`, options)).values).toHaveLength(2);
    expect((await read(`{"data":[{"rows":${other}}]}`, options)).error.message).toContain(otherReader);
    expect(brief(await read('{"data":[{"rows":0}]}', options))).toEqual([[], "wrong_type", ["data", 0, "rows"]]);
    expect((await read('{"data":{}}', options)).error.message).toBe("$.data: expected an array, got an object");
    expect((await read('{"data":null', options)).error.code).toBe("syntax");
  });

  describe("rest", () => {
    const page = `{"total":2,"rows":${full},"next":"b"}`;

    test("sees the document with an empty container", async () => {
      const records = decode(cut(page, [4]), rows, Int(), { rest: D.value() });
      expect((await drain(records)).values).toHaveLength(2);
      expect(records.rest()).toEqual({ total: 2, rows: empty, next: "b" });
    });

    test("works where there is no container, and may give undefined", async () => {
      const rest = Field("next", String().optional());
      for (const next of ["b", undefined]) {
        const records = decode([JSON.stringify({ rows: null, next })], rows, Int(), { rest, optional: true });
        expect([await drain(records), records.rest()]).toEqual([{ values: [] }, next]);
      }
    });

    test("has no result before the loop's end, or after leaving early", async () => {
      const records = decode([page], rows, Int(), { rest: D.value() });
      for (const step of ["next", "next", "return"]) {
        await records[step]();
        expect(() => records.rest()).toThrow(
          expect.objectContaining({ name: "TypeError", message: expect.stringContaining("only after the loop") }),
        );
      }
    });

    test.each([
      ["wrong_type", { rest: Field("total", String()) }],
      ["limit", { rest: D.raw(), maxBytes: 8 }],
    ])("throws %s after the records, also with onError", async (code, options) => {
      const records = decode(cut(page, []), rows, Int(), { ...options, onError() {} });
      const { values, error } = await drain(records);
      expect([values.length, error.code]).toEqual([2, code]);
      expect(() => records.rest()).toThrow("only after the loop");
    });
  });
});

describe("a record's issue", () => {
  test("has its line, column and suggested key", async () => {
    const items = await drain(decodeItems(cut('{"rows":[{"Id":2}]}', []), rows, id));
    expect(items.error.message).toBe('$.rows[0].id: missing; found a similar key, "Id" (line 1, column 10)');
    const entries = await drain(decodeEntries(cut('{"rows":{\n"😀": {"Id":2}}}', []), rows, id));
    expect(entries.error.message).toMatch(/\.id: missing; found a similar key, "Id" \(line 2, column 6\)$/);
  });

  describe.each([
    ["an item", (source) => decodeItems(source, Path.of(), id), "[", "]"],
    ["an entry", (source) => decodeEntries(source, Path.of(), id), '{"a":', "}"],
    ["a document", (source) => decodeSequence(source, id), "", ""],
  ])("of %s", (_, decode, before, after) => {
    const around = (size) => before + `{"Id":"${"x".repeat(size - 9)}"}` + after;

    test.each([[[50_000]], [[0x10_0000, 3]]])("has them up to 1 MiB, in chunks of %j", async (sizes) => {
      const issueFor = async (size) => (await drain(decode(cut(around(size), sizes)))).error.issues[0];
      expect(await issueFor(0x10_0000)).toMatchObject({ message: 'missing; found a similar key, "Id"', line: 1 });
      expect(await issueFor(0x10_0001)).toEqual({ code: "missing", path: expect.any(Array), message: "missing" });
    });

    test("does not make the stream hold a longer one", async () => {
      const run = async () => expect((await drain(decode(cut(around(5e6), [50_000])))).error.code).toBe("missing");
      expect(await mostHeld(run)).toBeLessThan(2_200_000);
    });
  });
});
