import { decodeEntries, decodeItems, decodeLines, decodeSequence, decodeStream } from "dcode-ts";
import { Decoders as D, Field, First, Int, Path, String } from "dcode-ts";
import { NODE } from "../../src/nodes/handle.js";
import { selectionOf } from "../../src/select/selection-builder.js";
import { StreamBuilder } from "../../src/streams/stream-builder.js";
import { StreamBuffer } from "../../src/streams/stream-buffer.js";
import { nested, utf8 } from "../helpers/outcomes.js";
import { readable, sample, unreadable } from "../helpers/saved-files.js";
import { cut, drain, mostHeld, padded, settle } from "../helpers/streams.js";

const root = Path.of();
const brief = ({ values, error }: any) => [values, error?.code, error?.path];

afterEach(() => jest.restoreAllMocks());

describe("decodeStream", () => {
  test.each(readable)("reads %s byte by byte", async (_, bytes) => {
    expect(await decodeStream(cut(bytes, []), D.value())).toEqual(sample);
  });

  test.each(unreadable)("names the cause: %s (%#)", async (_, bytes) => {
    const { error } = await settle(decodeStream(cut(bytes, []), D.value()));
    expect(error.issues).toEqual((D.value().tryDecode(bytes) as any).error.issues);
  });

  test("takes string and byte chunks in one stream, and a whole text as its one chunk", async () => {
    expect(await decodeStream([utf8("["), '"\ud83d', utf8('é"'), "]"], D.value())).toEqual(["\ud83dé"]);
    expect([await decodeStream("12", Int()), await decodeStream(utf8("12") as any, Int())]).toEqual([12, 12]);
  });

  test.each([[[]], [[4]], [[99]]])("keeps lone surrogates in chunks of %j", async (sizes) => {
    const text = '{"\ud83d":["\udc00é","\ufffd"]}';
    for (const decoder of [D.value(), D.dict(D.array(String())), D.dict(D.array(D.value().andThen(D.succeed)))]) {
      expect(await decodeStream(cut(text, sizes), decoder as any)).toEqual(JSON.parse(text));
    }
  });

  test("never skips its document", async () => {
    await expect(decodeStream(['""'], Int(), { onError() {} })).rejects.toThrow("expected an integer");
  });

  test("reports progress in bytes", async () => {
    const totals: number[] = [];
    await decodeStream([utf8('"é'), "", "é\ud83d", '\ude00"'], String(), { onProgress: (total) => totals.push(total) });
    expect(totals).toEqual([3, 7, 10]);
  });

  test.each([
    ["a string", '{"x":"', "a", '","a":1}'],
    ["a number", '{"x":1', "0", ',"a":1}'],
    ["a key", '{"', "k", '":0,"a":1}'],
    ["white space", '{"a":', " ", "1}"],
    ["an array", '{"x":[', "0,", '0],"a":1}'],
  ])("does not hold %s that it skips", async (_, before, filler, after) => {
    const run = async () =>
      expect(await decodeStream(padded(before, filler, after), Field("a", Int()), { maxBytes: 20 })).toBe(1);
    expect(await mostHeld(run)).toBeLessThan(200_000);
  });

  test("keeps a value that spans many chunks", async () => {
    expect(await decodeStream(padded('["', "a", '",1]'), Field(0, String()))).toBe("a".repeat(2_000_000));
  });

  test.each([
    ["one value", Field(0, String()), '["', "a", '"]'],
    ["many values", D.array(Int()), "[", "0,", "0]"],
    ["a key", D.dict(Int()), '{"', "k", '":0}'],
    ["the place of andThen", D.succeed(0).andThen(D.succeed), "[", " ", "]"],
  ])("refuses to keep more than maxBytes of %s", async (_, decoder: any, before, filler, after) => {
    const run = () =>
      expect(decodeStream(padded(before, filler, after), decoder, { maxBytes: 1000 })).rejects.toThrow(
        "maxBytes (1000)",
      );
    expect(await mostHeld(run)).toBeLessThan(200_000);
  });

  test("counts only the items that a negative index still needs", async () => {
    expect(await decodeStream(padded("[", "[10],", "[7]]"), First(-1), { maxBytes: 20 })).toEqual([7]);
  });

  test("nested spans share one copy of the text", () => {
    const tape = new StreamBuffer();
    tape.append("[[[1]]]");
    const rawAndFirst = D.lazy(() => D.combine([D.raw(), Field(0, rawAndFirst)]));
    const builder = new StreamBuilder(selectionOf(rawAndFirst[NODE]), tape, 100);
    builder.advance(tape.end, true);
    const outer: any = builder.result;
    expect(outer.value[0].value[0].text.buffer).toBe(outer.text.buffer);
  });

  test("keeps offsets right past 4 GiB", () => {
    const far = 2 ** 32 - 5;
    const tape = Object.assign(new StreamBuffer(), { start: far, end: far }) as StreamBuffer;
    const builder = new StreamBuilder(selectionOf(Field(1, String())[NODE]), tape, 100, far);
    for (const chunk of cut('["skipped","k\\u00e9pt"]', [2])) {
      tape.append(chunk);
      builder.advance(tape.end, false);
      tape.release(builder.neededFrom());
    }
    expect((builder.result as string[])[1]).toBe("képt");
  });
});

describe("decodeItems", () => {
  const items = async (text, path = First("a"), options = {}) =>
    brief(await drain(decodeItems([text], path, Int(), options)));

  test.each([
    ['{"a":[1,2]}', [1, 2], undefined, undefined],
    ['{"a":[]}', [], undefined, undefined],
    ['{"a":0,"a":[1]}', [1], undefined, undefined],
    ['{"a":[1,"",3]}', [1], "wrong_type", ["a", 1]],
    ['{"a":[1,2', [1], "syntax", []],
    ['{"a":[1,2]}x', [1, 2], "syntax", []],
    ['{"a":[1],"a":[2]}', [1], "invalid", ["a"]],
    ['{"b":[1]}', [], "missing", ["a"]],
    ['{"a":{"0":1}}', [], "wrong_type", ["a"]],
  ])("%s", async (text, ...expected) => {
    expect(await items(text)).toEqual(expected);
  });

  test("follows any path, and knows each key on it", async () => {
    const path = Path.of("a", 1, "b");
    expect(await items('{"a":[{"b":[0]},{"b":[1]},{"b":[2]}]}', path)).toEqual([[1], undefined, undefined]);
    expect(await items('{"a":[0,{"b":[1]}],"\\u0061":0}', path)).toEqual([[1], "invalid", ["a"]]);
    expect(await items("[1]", root)).toEqual([[1], undefined, undefined]);
  });

  test("onError skips an item, and nothing else", async () => {
    const onError = jest.fn();
    expect(await items('{"a":[1,"",3,}', First("a"), { onError })).toEqual([[1, 3], "syntax", []]);
    expect(await items("{}", First("a"), { onError })).toEqual([[], "missing", ["a"]]);
    expect(await items('{"a":[1,12345]}', First("a"), { onError, maxBytes: 4 })).toEqual([[1], "limit", []]);
    const self = D.lazy(() => self);
    expect((await drain(decodeItems(["[1]"], root, self, { onError }))).error.code).toBe("limit");
    expect(onError.mock.calls.map(([error]) => error.path)).toEqual([["a", 1]]);
  });

  test("maxBytes is for each item", async () => {
    const text = `{"a long key":[${Array(100).fill(12345).join()}]}`;
    expect((await items(text, First("a long key"), { maxBytes: 5 }))[0]).toHaveLength(100);
  });

  test("streams that are read in turns do not disturb each other", async () => {
    const [a, b] = ['["aa","ab"]', '["ba","bb"]'].map((text) => decodeItems(cut(text, [3]), root, String()));
    const steps = await Promise.all([a.next(), b.next(), a.next(), b.next()]);
    expect(steps.map((step) => step.value)).toEqual(["aa", "ba", "ab", "bb"]);
  });
});

describe("decodeLines", () => {
  async function lines(source, decoder, maxBytes?) {
    const skipped: any[] = [];
    const onError = ({ issues: [{ code, line }] }: any) => skipped.push([code, line]);
    return { ...(await drain(decodeLines(source, decoder, { onError, maxBytes }))), skipped };
  }

  test("skips blank lines, and reports the stream's line", async () => {
    const { values, error } = await drain(decodeLines(['\ufeff1\r\n\r\n \t\n2\n  "x"\n4'], Int().orElse(D.bool())));
    expect(values).toEqual([1, 2]);
    expect(error.issues[0]).toMatchObject({ line: 5, column: 3, alternatives: [[{ line: 5 }], [{ line: 5 }]] });
  });

  test("onError skips any kind of bad line", async () => {
    const text = `1\n[\n"\xe9"\n${nested(1001)}\n${"x".repeat(3000)}\n""\n7\n`;
    for (const sizes of [[9000], [7]]) {
      expect(await lines(cut(Buffer.from(text, "latin1"), sizes), Int(), 2500)).toEqual({
        values: [1, 7],
        skipped: [
          ["syntax", 2],
          ["encoding", 3],
          ["limit", 4],
          ["limit", 5],
          ["wrong_type", 6],
        ],
      });
    }
  });

  test.each([
    ['[\n{"id":1},\n{"id":2}\n]', 1, 1],
    ['{\n  "id": 1,\n  "all": [\n    {"id":2}\n  ]\n}', 1, 1],
    ['\ufeff\r\n  [ {\r\n"all": [\r\n{"id":2}\r\n]}]', 2, 3],
    ['\x1e{\n"all": [\n{"id":2}\n]}\n', 1, 2],
  ])("refuses the whole of the pretty-printed %j", async (text, line, column) => {
    const skip = jest.fn();
    for (const options of [{}, { onError: skip }, { onBadLine: skip }]) {
      const { values, error } = await drain(decodeLines(cut(text, [3]), Field("id", Int()), options));
      expect([values, error.issues]).toMatchObject([[], [{ code: "syntax", line, column }]]);
      expect(error.message).toMatch(/not JSON Lines.*decodeItems\(\).*decodeSequence\(\)/);
    }
    expect(skip).not.toHaveBeenCalled();
  });

  test("a first line that is cut off later is skipped, with a hint", async () => {
    const hints: any[] = [];
    const onError = ({ issues }) => hints.push(issues[0].hint);
    expect(await drain(decodeLines(['{"a":[\n1\n{"a":['], Int(), { onError }))).toEqual({ values: [1] });
    expect(hints).toEqual([expect.stringContaining("decodeSequence()"), undefined]);
  });

  test.each([
    ['{"id":1}{"id":2}', /concatenated JSON; read it with decodeSequence\(\) \(/],
    ['\x1e{"id":1}', /RFC 7464.*decodeSequence\(\)/],
    ['data: {"id":1}', /server-sent events.*eventsource-parser/],
  ])("names the format of %j, as decodeStream does", async (text, message) => {
    expect((await drain(decodeLines(cut(text, []), D.value()))).error.message).toMatch(message);
    await expect(decodeStream(cut(text, []), D.value())).rejects.toThrow(message);
  });

  test("onBadLine gets each bad line's text, if there is one", async () => {
    const long = `"${"x".repeat(0x10_0000)}"`;
    const source = ['1\r\n "é\ud83d" \r\n{oops\n', Uint8Array.of(34, 0xe9, 34, 10), `${long}\n${long}${long}\n2\n[`];
    const calls: any[] = [];
    const onBadLine = (line, { code, issues }) => calls.push([line, code, issues[0].line]);
    expect(await drain(decodeLines(source, Int(), { onBadLine, maxBytes: 2_000_000 }))).toEqual({ values: [1, 2] });
    expect(calls).toEqual([
      [' "é\ud83d" ', "wrong_type", 2],
      ["{oops", "syntax", 3],
      [undefined, "encoding", 4],
      [undefined, "wrong_type", 5],
      [undefined, "limit", 6],
      ["[", "syntax", 8],
    ]);
  });

  test("onBadLine and onError are both told, and onError keeps its one argument", async () => {
    const [onBadLine, onError] = [jest.fn(), jest.fn()];
    await drain(decodeLines(["x"], Int(), { onBadLine, onError }));
    expect(onBadLine.mock.calls).toEqual([["x", expect.objectContaining({ code: "syntax" })]]);
    expect(onError.mock.calls).toEqual([[onBadLine.mock.calls[0][1]]]);
  });

  test("maxBytes does not count the line's ending", async () => {
    for (const sizes of [[99], []]) {
      expect(await lines(cut("123\r\n1234\r\n", sizes), Int(), 3)).toEqual({ values: [123], skipped: [["limit", 2]] });
    }
  });

  test("a fault of the whole stream is not skipped", async () => {
    expect((await lines([Uint8Array.of(0x1f, 0x8b, 8, 0)], Int())).error.message).toContain("gzip");
    const broken = await lines([Buffer.from("\ufeff1\n\udc00\n3", "utf16le")], Int());
    expect([broken.values, broken.error.code, broken.error.issues[0].line]).toEqual([[1], "encoding", 2]);
  });

  test.each([
    ["is decoded", '{"x":"', "a", '","a":2}', undefined, [1, 2, 3], []],
    ["is refused", '{"x":"', "a", '","a":2}', 100, [1, 3], [["limit", 2]]],
    ["is refused late", "", "x", "", 1_500_000, [1, 3], [["limit", 2]]],
    ["is broken", '{"x":', "a", "", undefined, [1, 3], [["syntax", 2]]],
    ["is blank", "", " ", "", 100, [1, 3], []],
  ])("a long line that %s is not held", async (_, before, filler, after, maxBytes, values, skipped) => {
    const source = padded(`{"a":1}\n${before}`, filler, `${after}\n{"a":3}`);
    const run = async () => expect(await lines(source, Field("a", Int()), maxBytes)).toEqual({ values, skipped });
    expect(await mostHeld(run)).toBeLessThan(1_900_000);
  });
});

test.each([
  [() => decodeStream(new Response("1") as any, Int()), "response.body"],
  [() => decodeStream(new Blob(["1"]) as any, Int()), "blob.stream()"],
  [() => decodeStream(null as any, Int()), "not null"],
  [() => decodeStream([{}] as any, Int()), "A chunk must be"],
  [() => decodeStream(["1"], Int as any), "must be a decoder"],
  [() => decodeStream(["1"], Int(), Int() as any), "options must be an object"],
  [() => decodeStream(["1"], Int(), { maxBytes: NaN }), "positive number"],
  [() => decodeStream(["1"], Int(), { signal: new AbortController() as any }), "controller.signal"],
  [() => decodeLines(["1"], Int(), { onError: "skip" as any }), "must be a function"],
  [() => decodeLines(["1"], Int(), { onBadLine: "skip" as any }), "onBadLine must be a function"],
  [() => decodeItems(["1"], root, Int(), { optional: "yes" as any }), "true or false"],
  [() => decodeItems(["1"], root, Int(), { rest: Int as any }), "rest must be a decoder"],
  [() => (decodeItems(["1"], root, Int()) as any).rest(), "pass { rest: decoder }"],
  [() => decodeItems(["1"], First("a").nullable() as any, Int()), "{ optional: true }"],
  [() => decodeEntries(["1"], First(-1), Int()), "decodeEntries() takes no negative step"],
  [() => decodeSequence(["1"], Int as any), "decodeSequence() must be a decoder"],
  [() => decodeItems(["1"], "a" as any, Int()), "must be a Path"],
  [() => decodeItems(["1"], First(-1), Int()), "negative step"],
])("%s is a TypeError", async (misuse, mend) => {
  await expect(async () => misuse()).rejects.toMatchObject({
    name: "TypeError",
    message: expect.stringContaining(mend),
  });
});
