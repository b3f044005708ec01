import { errorsIn, programOf, root } from "../helpers/typecheck.js";

const common = `
  import { Decoders as D, encodeItems, encodeLines } from "dcode-ts";
  const row = D.object({ id: D.int(), kind: D.literal("a", "b") });
  type Row = { id: number; kind: "a" | "b" };
  declare const cursor: AsyncGenerator<Row>;
  export const chunks: AsyncIterable<Uint8Array> = encodeItems(row, [{ id: 1, kind: "a" }]);
  encodeLines(row, cursor);
  encodeLines(D.int(), new Set([1]));
  // @ts-expect-error the decoder alone says what a record is
  encodeLines(D.int(), ["1"]);
  // @ts-expect-error a promise must be awaited
  encodeItems(D.int(), Promise.resolve([1]));
`;

const web = `
  encodeLines(row, new ReadableStream<Row>());
  // @ts-expect-error a stream of something else
  encodeLines(row, new ReadableStream<string>());
`;

const node = `
  import { createWriteStream } from "node:fs";
  import { writeFile } from "node:fs/promises";
  import { Readable } from "node:stream";
  import { pipeline } from "node:stream/promises";
  import { ReadableStream } from "node:stream/web";
  await pipeline(encodeLines(row, Readable.from([])), createWriteStream("out"));
  await pipeline(cursor, (rows: AsyncIterable<Row>) => encodeItems(row, rows), createWriteStream("out"));
  await writeFile("out", encodeItems(row, cursor));
  new Response(ReadableStream.from(encodeItems(row, cursor)));
`;

test.each([
  ["neither DOM nor Node types", common, { lib: ["lib.es2022.d.ts"], types: [] }],
  ["DOM types", common + web, { lib: ["lib.es2022.d.ts", "lib.dom.d.ts"], types: [] }],
  ["Node types", common + web + node, { lib: ["lib.es2022.d.ts"], types: ["node"] }],
])("encodeItems and encodeLines are typed with %s", (_, source, options) => {
  expect(errorsIn(programOf([], { "writing.ts": source }, options), `${root}/writing.ts`)).toEqual([]);
});
