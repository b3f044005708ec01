import { decodeEntries, decodeItems, decodeLines, Int, jsonPath, Path } from "dcode-ts";
import { drain } from "../helpers/streams.js";

const never = () => new Promise(() => undefined);

describe.each(["onError", "onBadLine", "onProgress"])("a run that waits for %s", (name) => {
  test.each([
    ["later", (abort) => setImmediate(() => abort())],
    ["in the callback itself", (abort) => abort()],
  ])("ends when its signal aborts %s", async (_, when) => {
    const controller = new AbortController();
    const callback = () => {
      when(() => controller.abort("stop"));
      return never();
    };
    const lines = decodeLines(['"a"\n1\n'], Int(), { signal: controller.signal, [name]: callback });
    expect(await drain(lines)).toEqual({ values: [], error: "stop" });
  });

  test("ends when its consumer leaves", async () => {
    const lines = decodeLines(['"a"\n1\n'], Int(), { [name]: never });
    const pending = lines.next();
    await new Promise(setImmediate);
    await lines.return!();
    expect(await pending).toEqual({ done: true, value: undefined });
  });
});

test("onBadLine skips nothing but lines", async () => {
  const { error } = await drain(decodeItems(['["a"]'], Path.of(), Int(), { onBadLine() {} }));
  expect(error.code).toBe("wrong_type");
});

test.each([decodeItems, decodeEntries])("%p says what to do with a query", (decode: any) => {
  expect(() => decode([], jsonPath("$.a[*].b"), Int())).toThrow(/streams one container.*outer container.*decodeStream/);
});

test("records come in order if many are asked for at once, and a promise among them is awaited", async () => {
  const doubled = Int().map((n) => (n === 3 ? Promise.resolve(6) : 2 * n));
  const records = decodeLines(["1\n2\n3\n4\nx\n", "5\n6\n"], doubled, { onError() {} });
  const first = await records.next();
  const results = [first, ...(await Promise.all(Array.from({ length: 7 }, () => records.next())))];
  expect(results.map(({ value }) => value)).toEqual([2, 4, 6, 8, 10, 12, undefined, undefined]);
});
