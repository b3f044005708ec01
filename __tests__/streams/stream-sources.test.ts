import { createReadStream, readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { createInterface } from "node:readline";
import { createInterface as createPromisesInterface } from "node:readline/promises";
import { PassThrough, pipeline, Readable } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import { decodeEntries, decodeItems, decodeLines, decodeSequence, decodeStream } from "dcode-ts";
import { Decoders as D, Field, Int, Path, String } from "dcode-ts";
import { utf8 } from "../helpers/outcomes.js";
import { drain } from "../helpers/streams.js";

const root = Path.of();
const turn = () => new Promise((resolve) => setImmediate(resolve));

test("reads a file, and passes on the error of a missing one", async () => {
  const file = createReadStream(`${__dirname}/../../package.json`, { highWaterMark: 16 });
  expect(await decodeStream(file, Field("name", String()))).toBe("dcode-ts");
  await expect(decodeStream(createReadStream(`${__dirname}/absent`), Int())).rejects.toMatchObject({ code: "ENOENT" });
});

test("reads a gunzip pipeline", async () => {
  const source = pipeline(Readable.from([gzipSync("1\n2\n")]), createGunzip(), () => {});
  expect(await drain(decodeLines(source, Int()))).toEqual({ values: [1, 2] });
});

/** Sources that give `text` and then stall, each with a way to see whether it was closed. */
const stalling = {
  "a Node stream"(text) {
    const source = new PassThrough();
    source.write(text);
    return { source, closed: () => source.destroyed };
  },
  "a web stream"(text) {
    const cancel = jest.fn();
    const source = new ReadableStream({ start: (controller) => controller.enqueue(utf8(text)), cancel });
    return { source, closed: () => cancel.mock.calls.length === 1 };
  },
  "a readline interface"(text) {
    const input = new PassThrough();
    input.write(`${text}\n`);
    const onClose = jest.fn();
    return { source: createInterface({ input }).on("close", onClose), closed: () => onClose.mock.calls.length === 1 };
  },
  "an async iterable"(text) {
    const close = jest.fn(() => Promise.reject(new Error("closing failed")));
    const next = jest.fn(() => new Promise<any>(() => {})).mockResolvedValueOnce({ value: text });
    return {
      source: { [Symbol.asyncIterator]: () => ({ next, return: close }) },
      closed: () => close.mock.calls.length === 1,
    };
  },
};

describe.each(Object.entries(stalling))("%s is closed", (_, make: any) => {
  test("on leaving early", async () => {
    const { source, closed } = make("[1,");
    for await (const item of decodeItems(source, root, Int())) if (item === 1) break;
    expect(closed()).toBe(true);
  });

  test("on leaving before the first record", async () => {
    const { source, closed } = make("1\n");
    await decodeLines(source, Int()).return!();
    expect(closed()).toBe(true);
  });

  test("on leaving while it is stalled", async () => {
    const { source, closed } = make(" ");
    const lines = decodeLines(source, Int());
    const pending = lines.next();
    await turn();
    await lines.return!();
    expect([closed(), (await pending).done]).toEqual([true, true]);
  });

  test("on a throw into the iterator", async () => {
    const { source, closed } = make("1\n");
    await expect(decodeLines(source, Int()).throw!(new Error("stop"))).rejects.toThrow("stop");
    expect(closed()).toBe(true);
  });

  test("on a fault, without waiting for more", async () => {
    const { source, closed } = make("[1,x");
    await expect(decodeStream(source, D.value())).rejects.toMatchObject({ code: "syntax" });
    expect(closed()).toBe(true);
  });

  test.each(["onError", "onProgress", "map"])("when %s throws, which passes through", async (thrower) => {
    const { source, closed } = make('1\n""\n');
    const thrown = new Error("boom");
    const boom = () => {
      throw thrown;
    };
    const decoder = thrower === "map" ? Int().map(boom) : Int();
    expect((await drain(decodeLines(source, decoder, { onError() {}, [thrower]: boom }))).error).toBe(thrown);
    expect(closed()).toBe(true);
  });

  test("on an abort while it is stalled", async () => {
    const { source, closed } = make("[1,");
    const controller = new AbortController();
    const result = decodeStream(source, D.value(), { signal: controller.signal });
    await turn();
    controller.abort("enough");
    await expect(result).rejects.toBe("enough");
    expect(closed()).toBe(true);
  });

  test("on an abort while the consumer is busy", async () => {
    const { source, closed } = make("[1,2,");
    const controller = new AbortController();
    const items = decodeItems(source, root, Int(), { signal: controller.signal });
    await items.next();
    controller.abort("enough");
    await turn();
    expect(closed()).toBe(true);
    await expect(items.next()).rejects.toBe("enough");
  });

  test("on an abort before the start", async () => {
    const { source, closed } = make("1");
    await expect(decodeStream(source, Int(), { signal: AbortSignal.abort("early") })).rejects.toBe("early");
    expect(closed()).toBe(true);
  });
});

test("a web stream's cancel gets the reason of an abort, and none for leaving", async () => {
  const cancel = jest.fn();
  const controller = new AbortController();
  const stalled = decodeStream(new ReadableStream({ cancel }), Int(), { signal: controller.signal });
  controller.abort("stalled");
  await expect(stalled).rejects.toBe("stalled");
  await drain(decodeLines(new ReadableStream({ cancel }), Int(), { signal: AbortSignal.abort("early") }));
  await decodeLines(new ReadableStream({ cancel }), Int()).return!();
  expect(cancel.mock.calls).toEqual([["stalled"], ["early"], [undefined]]);
});

test("signal may be null, as for fetch", async () => {
  const options = { signal: null };
  expect(await decodeStream("1", Int(), options)).toBe(1);
  const all = [
    decodeItems("[1]", root, Int(), options),
    decodeEntries('{"a":1}', root, Int(), options),
    decodeLines("1", Int(), options),
    decodeSequence("1", Int(), options),
  ];
  expect(await Promise.all(all.map(drain))).toEqual([[1], [["a", 1]], [1], [1]].map((values) => ({ values })));
});

test.each([createInterface, createPromisesInterface])(
  "each chunk of a readline interface is a line",
  async (create: any) => {
    const linesOf = (text) => create({ input: Readable.from([text]) });
    expect(await drain(decodeLines(linesOf("1\n2\r\n\n3"), Int()))).toEqual({ values: [1, 2, 3] });
    expect(await drain(decodeSequence(linesOf("1\n2\n3"), Int()))).toEqual({ values: [1, 2, 3] });
    await expect(decodeStream(linesOf("[1\n2]"), D.value())).rejects.toThrow("(line 2, column 1)");
  },
);

test("so is each chunk of a file's readLines()", async () => {
  const file = await open(`${__dirname}/../../package.json`);
  const lines = file.readLines();
  await expect(decodeStream(lines, D.raw())).resolves.toBe(
    readFileSync(`${__dirname}/../../package.json`, "utf8").trim(),
  );
});

test("a cloned body does not wait for its twin", async () => {
  const [one] = new ReadableStream({ start: (controller) => controller.enqueue(utf8("<html>")) }).tee();
  await expect(decodeStream(one, Int())).rejects.toMatchObject({ code: "syntax" });
});

test("an abort ends the wait for a source that is slow to close", async () => {
  async function* source() {
    try {
      yield "<html>";
    } finally {
      await new Promise(() => {});
    }
  }
  const controller = new AbortController();
  const result = decodeStream(source(), Int(), { signal: controller.signal });
  await turn();
  controller.abort();
  await expect(result).rejects.toMatchObject({ code: "syntax" });
});

test("an error of a Node stream before the first read is not lost, and is no crash", async () => {
  const source = new PassThrough();
  const lines = decodeLines(source, Int());
  source.destroy(new Error("early"));
  await turn();
  await expect(lines.next()).rejects.toThrow("early");
});

test("an async callback is awaited", async () => {
  const reject = () => Promise.reject(new Error("log is full"));
  for (const options of [{ onError: reject }, { onBadLine: reject }, { onProgress: reject }]) {
    expect((await drain(decodeLines(["x\n1"], Int(), options))).error.message).toBe("log is full");
  }
});

test("a slow consumer slows the source", async () => {
  let pulled = 0;
  function* source() {
    for (;;) yield `${++pulled}\n`;
  }
  const lines = decodeLines(source(), Int());
  await lines.next();
  await lines.next();
  await turn();
  expect(pulled).toBe(2);
});

test("a source's own error comes unchanged, after the records before it", async () => {
  const thrown = new Error("disk");
  async function* source() {
    yield "[1,2";
    throw thrown;
  }
  const { values, error } = await drain(decodeItems(source(), root, Int(), { onError() {} }));
  expect([values, error === thrown]).toEqual([[1], true]);
});
