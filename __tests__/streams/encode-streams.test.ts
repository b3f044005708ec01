import { EventEmitter, on } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { compile, decodeItems, decodeLines, Decoders as D, deserialize, encodeItems, encodeLines } from "dcode-ts";
import { Path, serialize } from "dcode-ts";
import { otherBuild } from "../helpers/other-build.js";
import { drain } from "../helpers/streams.js";

const row = D.object({ id: D.int(), total: D.int().min(0) });
const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, total: 5 }));
const textOf = (chunk) => Buffer.from(chunk).toString();
const DONE = { done: true, value: undefined };

/** The text that was handed out, and what was thrown after it. */
async function written(chunks) {
  const { values, error } = await drain(chunks);
  return { text: Buffer.concat(values).toString(), error };
}

async function* relayed(records) {
  for await (const record of records) yield record;
}

async function* slowly(records) {
  for (const record of records) yield await setImmediate(record);
}

function webStream(records) {
  const iterator = records[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const { done, value } = iterator.next();
      return done ? controller.close() : controller.enqueue(value);
    },
    cancel: () => iterator.return?.(),
  });
}

/** Each kind of source, made from an iterable. */
const readySources: [string, (records) => any][] = [
  ["an iterable", (records) => records],
  ["an async generator", relayed],
  ["five async generators in a row", (records) => relayed(relayed(relayed(relayed(relayed(records)))))],
  ["a Node stream", (records) => Readable.from(records)],
  ["a web stream", webStream],
];
const sources: typeof readySources = [...readySources, ["a source that waits for each record", slowly]];

/** An endless source that says how far it has been read. */
function watched(recordAt = (id) => ({ id, total: 5 })) {
  const seen = { taken: 0, closed: 0 };
  const records = {
    [Symbol.iterator]: () => records,
    next: () => ({ done: false, value: recordAt(seen.taken++) }),
    return: () => (seen.closed++, DONE),
  };
  return { seen, records };
}

describe.each([
  { name: "encodeItems", write: encodeItems, open: (texts) => `[${texts.join()}`, end: "]" },
  { name: "encodeLines", write: encodeLines, open: (texts) => texts.map((text) => `${text}\n`).join(""), end: "" },
])("$name", ({ name, write, open, end }) => {
  const cutOff = (records) => open(records.map((record) => JSON.stringify(record)));

  test.each(sources)("writes the records of %s", async (_, sourceOf) => {
    for (const count of [0, 1, 3, 4000]) {
      expect(await written(write(row, sourceOf(rows(count))))).toEqual({ text: cutOff(rows(count)) + end });
    }
  });

  test("takes a compiled or stored decoder, and one of the other build", async () => {
    const runs = [compile(row), deserialize(serialize(row))].map((same) => write(same, rows(2)));
    for (const chunks of [...runs, otherBuild()[name](row, rows(2))])
      expect(await written(chunks)).toEqual({ text: cutOff(rows(2)) + end });
  });

  test("writes a record before it takes the next, so a source may reuse one object", async () => {
    const shared = { id: 0, total: 5 };
    function* reusing() {
      for (; shared.id < 3; shared.id++) yield shared;
    }
    expect((await written(write(row, slowly(reusing())))).text).toBe(cutOff(rows(3)) + end);
  });

  test.each([
    ["[1]", "a string; for one record, write [record]"],
    [Object("[1]"), "a String; for one record, write [record]"],
    [{ id: 1 }, "an object; for one record, write [record]"],
    [Promise.resolve([]), "a Promise; await it first"],
    [{ then() {} }, "an object; await it first"],
    [relayed, "a function; call it first"],
    [null, "null"],
    [undefined, "undefined"],
  ])("refuses %p as the records, at the call", (records: any, found) => {
    const message = `The second argument of ${name}() must be an iterable or a stream of records, not ${found}`;
    expect(() => write(row, records)).toThrow(new TypeError(message));
  });

  test("refuses what is no decoder at the call, and leaves the source alone", () => {
    const source = webStream([]);
    expect(() => write(rows(1) as any, source)).toThrow(`The first argument of ${name}() must be a decoder`);
    expect(source.locked).toBe(false);
  });

  test.each(readySources)(
    "gathers the records of %s into chunks, each with a buffer of its own",
    async (_, sourceOf) => {
      const { values } = await drain(write(row, sourceOf(rows(10_000))));
      expect(values.length).toBeGreaterThan(2);
      for (const chunk of values.slice(0, -1)) expect(chunk.length).toBeGreaterThan(16_000);
      for (const chunk of values) expect(chunk.buffer.byteLength).toBe(chunk.length);
      expect(new Set(values.map((chunk) => chunk.buffer)).size).toBe(values.length);
    },
  );

  test("holds no record back while the source waits", async () => {
    const source = new PassThrough({ objectMode: true });
    const chunks = write(row, source);
    let text = "";
    for (const record of rows(3)) {
      source.write(record);
      while (text !== cutOff(rows(record.id + 1))) text += textOf((await chunks.next()).value);
    }
    source.end();
    expect(text + (await written(chunks)).text).toBe(cutOff(rows(3)) + end);
  });

  test.each(sources)(
    "reads %s only as far as it is asked, and closes it when the reader leaves",
    async (_, sourceOf) => {
      const { seen, records } = watched();
      const chunks = write(row, sourceOf(records));
      let text = "";
      while (!text.includes("}")) text += textOf((await chunks.next()).value);
      for (let turn = 0; turn < 20; turn++) await setImmediate();
      // A stream fills a small queue of its own.
      expect(seen.taken - text.split("}").length).toBeLessThan(20);
      expect(seen.closed).toBe(0);
      expect(await chunks.return!()).toEqual(DONE);
      await setImmediate();
      expect(seen.closed).toBe(1);
      expect(await chunks.next()).toEqual(DONE);
    },
  );

  /** Sources that never give a record, each with a test of whether it has been closed. */
  const idleSources: Record<string, () => [any, () => boolean]> = {
    "a Node stream"() {
      const stream = new PassThrough({ objectMode: true });
      return [stream, () => stream.destroyed];
    },
    "a web stream"() {
      const cancel = jest.fn();
      const stream = new ReadableStream({ cancel });
      return [stream, () => cancel.mock.calls.length === 1 && !stream.locked];
    },
    "events.on"() {
      const emitter = new EventEmitter();
      return [on(emitter, "row"), () => emitter.listenerCount("row") === 0];
    },
  };

  describe.each(Object.entries(idleSources))("closes %s", (_, make) => {
    test("before the first read", async () => {
      const [source, isClosed] = make();
      const chunks = write(row, source);
      expect(isClosed()).toBe(false);
      await chunks.return!();
      expect(isClosed()).toBe(true);
    });

    test.each(["return", "throw"])("while it is idle, on %s, and does not finish the text", async (exit) => {
      const [source, isClosed] = make();
      const chunks = write(row, source);
      const reading = written(chunks);
      await setImmediate();
      const reason = new Error("gone");
      const [left] = await Promise.allSettled([chunks[exit](reason)]);
      expect(left).toMatchObject(exit === "throw" ? { reason } : { value: { done: true } });
      expect(isClosed()).toBe(true);
      expect(await reading).toEqual({ text: cutOff([]) });
    });
  });

  test("does not wait for a generator that is waiting, which closes when it wakes", async () => {
    let wake;
    const cleanUp = jest.fn();
    async function* stalled() {
      try {
        yield* rows(1);
        yield await new Promise<any>((resolve) => (wake = resolve));
      } finally {
        cleanUp();
      }
    }
    const chunks = write(row, stalled());
    expect(textOf((await chunks.next()).value)).toBe(cutOff(rows(1)));
    expect(await chunks.return!()).toEqual(DONE);
    wake(rows(1)[0]);
    await setImmediate();
    expect(cleanUp).toHaveBeenCalledTimes(1);
  });

  test("closes the stream behind decodeLines while that is idle", async () => {
    const file = new PassThrough();
    file.write('{"id":0,"total":5}\n');
    for await (const chunk of write(row, decodeLines(file, row))) if (textOf(chunk).includes("}")) break;
    expect(file.destroyed).toBe(true);
  });

  test("never calls the destroy of a collection that is no stream", async () => {
    const collection = Object.assign(rows(2), { destroy: jest.fn() });
    await write(row, collection).return!();
    expect(collection.destroy).not.toHaveBeenCalled();
  });

  test("does not close a source that has ended, and unlocks a web stream", async () => {
    const records = Object.assign(rows(1).values(), { return: jest.fn() });
    const stream = webStream(rows(1));
    for (const chunks of [write(row, records), write(row, stream)]) {
      await drain(chunks);
      await chunks.return!();
    }
    expect(records.return).not.toHaveBeenCalled();
    expect(stream.locked).toBe(false);
  });

  test.each(sources)("a refusal comes after the earlier records of %s, and closes it", async (_, sourceOf) => {
    for (const index of [0, 3, 2000]) {
      const { seen, records } = watched((id) => ({ id, total: id === index ? -1 : 5 }));
      const { text, error } = await written(write(row, sourceOf(records)));
      expect(text).toBe(cutOff(rows(index)));
      expect(error).toEqual(new TypeError(`Cannot encode $[${index}].total: must be at least 0`));
      await setImmediate();
      expect(seen.closed).toBe(1);
    }
  });

  test.each([sources[0], sources[1], sources[5]])("an error of %s comes after its records", async (_, sourceOf) => {
    const failure = new Error("the database is gone");
    function* failing() {
      yield* rows(3);
      throw failure;
    }
    const { text, error } = await written(write(row, sourceOf(failing())));
    expect(text).toBe(cutOff(rows(3)));
    expect(error).toBe(failure);
  });

  test("a source that fails while the reader is away is reported at the next read", async () => {
    const source = new PassThrough({ objectMode: true });
    source.write(rows(1)[0]);
    const chunks = write(row, source);
    await chunks.next();
    source.destroy(new Error("broken"));
    await setImmediate();
    await expect(chunks.next()).rejects.toThrow("broken");
  });

  test("a Node stream that is destroyed does not count as complete", async () => {
    const source = new PassThrough({ objectMode: true });
    const reading = written(write(row, source));
    source.destroy();
    expect(await reading).toMatchObject({ text: cutOff([]), error: { code: "ERR_STREAM_PREMATURE_CLOSE" } });
  });

  test("a failure to close the source does not hide a refusal", async () => {
    const { records } = watched((id) => ({ id, total: -1 }));
    records.return = () => {
      throw new Error("cannot close");
    };
    expect((await written(write(row, records as any))).error.message).toMatch("Cannot encode $[0].total");
  });

  test("escapes a lone surrogate of a raw(), and keeps a pair", async () => {
    const { text } = await written(write(D.raw(), ['{"\ud800":"a\udfff😀\\\\\ud83d"}']));
    expect(text).toBe(open(['{"\\ud800":"a\\udfff😀\\\\\\ud83d"}']) + end);
  });
});

test("no lines give no chunk", async () => {
  expect(await drain(encodeLines(row, []))).toEqual({ values: [] });
});

test("a line has no line break, wherever a raw() holds one", async () => {
  const pretty = '{\r\n\t"a b": [\n  1.50,\r  "\\n  c"\n ]\n}';
  const line = '{"a b": [1.50,"\\n  c"]}';
  expect((await written(encodeLines(D.raw(), [pretty, "\n1\n"]))).text).toBe(`${line}\n1\n`);
  expect((await written(encodeLines(D.object({ r: D.raw() }), [{ r: pretty }]))).text).toBe(`{"r":${line}}\n`);
  expect((await written(encodeItems(D.raw(), [pretty]))).text).toBe(`[${pretty}]`);
});

describe.each([
  ["raw()", D.raw(), (text) => text],
  ["value()", D.value(), JSON.parse],
])("the nesting limit under %s", (_, decoder: any, recordOf) => {
  const nested = (depth) => recordOf("[".repeat(depth) + "]".repeat(depth));

  test("counts the array's own bracket", async () => {
    const fits = await drain(decodeItems(encodeItems(decoder, [nested(999)]), Path.of(), D.raw()));
    expect(fits).toEqual({ values: ["[".repeat(999) + "]".repeat(999)] });
    const { text, error } = await written(encodeItems(decoder, [nested(1), nested(1000)]));
    expect(text).toBe("[[]");
    expect(error.message).toMatch(/^Cannot encode \$\[1\].*nested deeper than 1000 levels/);
  });

  test("leaves all 1,000 levels to a line", async () => {
    expect((await written(encodeLines(decoder, [nested(1000)]))).text).toHaveLength(2001);
    expect((await written(encodeLines(decoder, [nested(1001)]))).error.message).toMatch("nested deeper than 1000");
  });
});

test("chunks that are taken for text, as by a browser's Response, throw and say what to write", () => {
  for (const chunks of [encodeItems(D.int(), [1]), encodeLines(D.int(), [1])])
    expect(() => new URLSearchParams([["body", chunks as any]])).toThrow("ReadableStream.from(chunks)");
});
