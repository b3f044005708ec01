import { expectToFit } from "../helpers/memory.js";

/** Each test has 16 rounds of 2 MB, which would not fit if they were kept. */
const MEGABYTES = 24;

test("generated code goes with its decoder", () => {
  const features = expectToFit(async ({ Decoders: D, encode }) => {
    const rows = Array(10_000).fill({ id: 1, rest: 0 });
    for (let round = 0; round < 16; round++) {
      // The long list gets code for its items, and the second call for the whole.
      const decoder = D.array(
        D.object({ id: D.int(), rest: D.value().withDefault(`${round}`.padEnd(2e6).toLowerCase()) }),
      );
      for (let call = 0; call < 2; call++) encode(decoder, decoder.decodeValue(rows));
    }
  }, MEGABYTES);
  expect(features).toEqual(["generated code"]);
});

test("generated code keeps no input and no result", () => {
  const features = expectToFit(async ({ Decoders: D, encode }) => {
    const kept: unknown[] = [];
    for (let round = 0; round < 16; round++) {
      const decoder = D.array(D.object({ name: D.string() }));
      const rows = [{ name: `${round}`.padEnd(2e6).toLowerCase() }, ...Array(10_000).fill({ name: "" })];
      encode(decoder, decoder.decodeValue(rows));
      kept.push(decoder, decoder.tryDecodeValue([...rows, { name: 1 }]));
    }
  }, MEGABYTES);
  expect(features).toEqual(["generated code"]);
});

test("the kernel keeps nothing of what it skips", () => {
  const features = expectToFit(async ({ Decoders: D, decodeStream, Field }) => {
    const id = Field("id", D.string());
    const items = () => `"${"x".repeat(96)}",1,`.repeat(20_000);
    const end = `0],"id":"${"i".repeat(30)}"}`;
    const kept: unknown[] = [];
    for (let round = 0; round < 16; round++) kept.push(id.decode(`{"skipped":[${items()}${end}`));
    function* chunks() {
      yield '{"skipped":[';
      for (let round = 0; round < 16; round++) yield items();
      yield end;
    }
    if ((await decodeStream(chunks(), id)) !== kept[0]) throw new Error();
  }, MEGABYTES);
  expect(features).toEqual(["kernel"]);
});

test("work that has used a server's feature must fit in the browser's build too", () => {
  const failsInBrowser = async ({ Decoders: D, Int }) => {
    D.array(D.object({})).decodeValue(Array(10_000).fill({}));
    // Only a server's build describes a decoder.
    if (Int()[Symbol.for("nodejs.util.inspect.custom")]() === "Decoder") console.log("not described");
  };
  expect(() => expectToFit(failsInBrowser)).toThrow("browser: not described");
});
