import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import { PassThrough, pipeline, Readable } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import { decodeItems, decodeLines, Decoders as D, decodeStream, Field, Int, Path, String } from "dcode-ts";
import { utf8 } from "../helpers/outcomes.js";
import { drain } from "../helpers/streams.js";

const root = Path.of();
const turn = () => new Promise((resolve) => setImmediate(resolve));

async function withServer(handler, use) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    await use(`http://127.0.0.1:${(server.address() as any).port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

test("reads a file, and passes on the error of a missing one", async () => {
  const file = createReadStream(`${__dirname}/../../package.json`, { highWaterMark: 16 });
  expect(await decodeStream(file, Field("name", String()))).toBe("dcode-ts");
  await expect(decodeStream(createReadStream(`${__dirname}/absent`), Int())).rejects.toMatchObject({ code: "ENOENT" });
});

test("reads a gunzip pipeline", async () => {
  const source = pipeline(Readable.from([gzipSync("1\n2\n")]), createGunzip(), () => {});
  expect(await drain(decodeLines(source, Int()))).toEqual({ values: [1, 2] });
});

test("reads a request and a fetch body, and can still answer a bad request", async () => {
  const handler = (request, response) =>
    decodeStream(request, Field("n", Int())).then(
      (n) => response.end(`[${n},${n + 1}]`),
      (error) => response.writeHead(400).end(error.code),
    );
  await withServer(handler, async (url) => {
    const good = await fetch(url, { method: "POST", body: '{"n":1}' });
    expect(await drain(decodeItems(good.body!, root, Int()))).toEqual({ values: [1, 2] });
    expect(good.body!.locked).toBe(false);
    const bad = await fetch(url, { method: "POST", body: '{"n":oops}' });
    expect([bad.status, await bad.text()]).toEqual([400, "syntax"]);
  });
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
    const { source, closed } = make("1");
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
  for (const options of [{ onError: reject }, { onProgress: reject }]) {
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
