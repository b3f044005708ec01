import { expectToFit } from "../helpers/memory.js";

test("results and errors do not keep their input alive", () => {
  expectToFit(async ({ Decoders: D, Field, decodeStream }) => {
    const decoders = [
      ...["short", "plain", "long", "wide", "escaped"].map((key) => Field(key, D.string())),
      Field("keys", D.entries(D.value())),
      Field("keys", D.raw()),
      Field("keys", D.strictObject({})),
      Field("plain", D.literal("other")),
      Field("plain", D.json(D.int())),
      Field("big", D.bigint()),
      Field("absent", D.int()),
    ];
    const kept: unknown[] = [];
    for (let round = 0; round < 40; round++) {
      const strings = {
        short: "abc",
        plain: "p".repeat(30),
        long: "l".repeat(99),
        wide: "é".repeat(30),
        escaped: "\n".repeat(30),
      };
      const members = JSON.stringify({ ...strings, keys: { [`${round}`.repeat(70)]: "v".repeat(30) } }).slice(1);
      const text = `{"pad":"${"x".repeat(2e6)}","big":12345678901234567890123,${members}`;
      for (const decoder of decoders) kept.push(decoder.tryDecode(text));
      kept.push(await decodeStream([text], decoders[6]));
    }
  });
});

describe("every cache has a bound", () => {
  test("lists of pairs and alternatives", () => {
    expectToFit(async ({ Field, Int, Map, OneOf, Pair }) => {
      const pairs = Array.from({ length: 24 }, (_, index) => Pair(Field(`k${index}`, Int()).optional(), `k${index}`));
      for (let call = 1; call <= 10_000; call++) {
        const requested = pairs.filter((_, index) => (Math.imul(call, 0x9e3779b1) >> index) & 1);
        Map('{"k1":1}', ...requested);
        OneOf(
          '{"k1":1}',
          [...requested, pairs[0]].map((pair) => pair.decoder),
        );
      }
    });
  });

  test("lazy decoders that make new ones", () => {
    expectToFit(async ({ Decoders: D, decodeItems, Path }) => {
      const tree = (leaf) =>
        D.object({ v: leaf, l: D.lazy(() => tree(leaf)).optional(), r: D.lazy(() => tree(leaf)).optional() });
      const documents = Array.from({ length: 1000 }, (_, index) => {
        const turns = Array.from({ length: 30 }, (_, bit) => (Math.imul(index, 0x9e3779b1) >> bit) & 1);
        return turns.reduce((inner, turn) => `{"v":1,"${"lr"[turn]}":${inner}}`, '{"v":1}');
      });
      const decoder = tree(D.int());
      for (const text of documents) decoder.decode(text);
      for (const text of documents) decoder.decodeValue(JSON.parse(text));
      const chunks = ["[", ...documents.map((text) => `${text},`), '{"v":1}]'];
      for await (const item of decodeItems(chunks, Path.of(), decoder)) if (item.v !== 1) throw new Error();
    });
  });

  test("the places of a decoder that uses its parts many times", () => {
    expectToFit(async ({ Decoders: D }) => {
      const tower = (leaf) => Array.from({ length: 30 }).reduce((d: any) => D.object({ l: d, r: d }).optional(), leaf);
      const decoders = [tower(D.raw().optional()), D.oneOf([tower(D.raw().optional()), tower(D.raw().optional())])];
      for (let index = 0; index < 5000; index++) {
        const turns = Array.from({ length: 29 }, (_, bit) => (Math.imul(index, 0x9e3779b1) >> bit) & 1);
        const text = turns.reduce((inner, turn) => `{"${"lr"[turn]}":${inner}}`, "{}");
        for (const decoder of decoders) decoder.decode(text);
      }
    });
  });

  test("paths made in each call", () => {
    expectToFit(async ({ First, Field, Int, Decoders: D }) => {
      for (let call = 0; call < 60_000; call++) First(`k${call}`).Then(call).Into(Int()).tryDecodeValue({});
      for (let call = 0; call < 100; call++) {
        const long = `${call}`.repeat(1e6);
        Field(long.slice(0, 40), Int());
        First(long.slice(1, 40)).Then(JSON.parse(`"${long}"`));
        First("a").Into(D.succeed(Array(2e5).fill(call)));
      }
    });
  });
});

test("a query needs no memory for what it passes over, or for repeats that it refuses", () => {
  expectToFit(async ({ Decoders: D, decodeStream, jsonPath }) => {
    const chunks = ["[", ...Array(100).fill("0,".repeat(1e5)), '{"id":1}]'];
    const [id] = await decodeStream(chunks, jsonPath("$..[?@.id == 1].id").into(D.int()));
    const repeats = jsonPath(`$[${Array(20_000).fill("*").join()}]`).into(D.int());
    if (id !== 1 || repeats.tryDecodeValue(Array(2000).fill(1)).error.code !== "limit") throw new Error();
  });
});

test("each() on three million items needs no more than the array", () => {
  expectToFit(async ({ Decoders: D, Path, jsonPath }) => {
    const text = `[${"7,".repeat(3e6)}7]`;
    for (const query of [Path.of().each(), jsonPath("$[*]")])
      if (query.into(D.int()).decode(text).length !== 3e6 + 1) throw new Error();
  }, 150);
});
