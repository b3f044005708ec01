import { decodeLines, Decoders, edit, encode, encodeItems, First, Map, Pair, type Decoder, type Infer } from "dcode-ts";
import { draftDecoder } from "dcode-ts/testing";
import { fromCommonJs } from "./types.cjs";

const list = Decoders.array(fromCommonJs).withDefault([]);
export const typed: Decoder<{ id: number; tag?: "a" | "b" | undefined }[]> = list;
export const lines: AsyncIterable<Infer<typeof list>> = decodeLines(["[]"], list);
export const sum: number = Map(
  "1",
  Pair(
    Decoders.mapN((a, b) => a + b, Decoders.int(), Decoders.int()),
    "sum",
  ),
).sum;
// @ts-expect-error the result is a list, and not `any`
export const wrong: string = list.decode("[]");
export const draft: string = draftDecoder("1", new Uint8Array([50]));
const named = Decoders.object({ id: Decoders.bigint(), tag: Decoders.string() }).omit("tag");
export const sent: string = encode(named.extend({ price: Decoders.decimal().gte(0) }), { id: 1n, price: "19.90" });
export const chunks: AsyncIterable<Uint8Array> = encodeItems(list, lines);
export const edited: Uint8Array = edit("{}").set(First("id"), 1n, Decoders.bigint()).bytes();
