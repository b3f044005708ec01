import * as dcode from "dcode-ts";

const { Decode, DecodeError, Decoder, Decoders: D, Exists, Field, First, Int, OneOf, Pair, Path }: any = dcode;
const { Map: GoMap, String: GoString }: any = dcode;

test.each([
  [() => Int().decode({ a: 1 }), "decodeValue()"],
  [() => Int().tryDecode(undefined), "got undefined"],
  [() => Int().decode(new Uint16Array(1)), "got a Uint16Array"],
  [() => Int().decode(Promise.resolve("1")), "await it"],
  [() => Int().decode(new Response("1")), "response.arrayBuffer()"],
  [() => Int().decode(Int()), "JSON comes first"],
  [() => Decode(Int(), "1"), "swapped; the order is Decode(json, decoder)"],
  [() => Decode("1", Int(), {}), "const value = Decode(json, decoder)"],
  [() => Decode("1", Int), "call it"],
  [
    () =>
      First("a")
        .each()
        .where((item) => item.ok),
    "for a test, use .refine()",
  ],
  [() => Exists("1", Int()), "Exists(decoder, json)"],
  [() => Exists(Int(), {}), "decodeValue()"],
  [() => OneOf([Int()], "1"), "OneOf(json, decoders)"],
  [() => OneOf("1", [Int()], {}), "out-pointer"],
  [() => OneOf("1", Int()), "write [a, b]"],
  [() => GoMap(Pair(Int(), "a"), "1"), "Map(json, ...pairs)"],
  [() => GoMap("1", Int()), "Pair(decoder"],
  [() => new GoMap(), "globalThis.Map"],
  [() => GoString(42), "globalThis.String"],
  [() => Pair("a", Int()), "must be a decoder"],
  [() => Pair(Int(), {}), 'Pair(decoder, target, "key")'],
  [() => Pair(Int(), null, "a"), "must be an object"],
  [() => Field("a", undefined), "Decoders.lazy"],
  [() => Field(1.5, Int()), "must be an integer, not 1.5"],
  [() => First(NaN), "must be an integer"],
  [() => First("a").Then(null), "a key (a string) or an index"],
  [() => First("a").Into({}), "must be a decoder, not an object"],
  [() => Path.parse(1), "must be a string"],
  [() => new Decoder(), "cannot be constructed"],
  [() => new Path(["a"]), "cannot be constructed"],
  [() => new D(), "static members"],
  [() => new DecodeError([]), "one or more issues"],
  [() => new DecodeError("oops"), "one or more issues"],
  [() => Int().map(), "must be a function"],
  [() => Int().orElse(() => 0), "must be a value, not a function"],
  [() => Int().withDefault(() => 0), "must be a value, not a function"],
  [() => Int().withDefault(Int()), ".orElse(decoder)"],
  [() => Int().refine(Boolean), "must be a string"],
  [() => Int().refine(async () => false, "no"), "async"],
  [
    () =>
      Int()
        .refine(() => Promise.resolve(false), "no")
        .tryDecode("1"),
    "async",
  ],
  [
    () =>
      Int()
        .andThen((n) => n)
        .tryDecode("1"),
    "must be a decoder, not a number",
  ],
  [
    () =>
      Int()
        .tryMap((n) => n)
        .tryDecode("1"),
    "{ ok: true, value }",
  ],
  [
    () =>
      Int()
        .tryMap(async () => ({ ok: true }))
        .tryDecode("1"),
    "not a Promise",
  ],
  [() => Int().ap(Int()).tryDecode("1"), "a decoder of a function"],
  [() => D.fromResult({ ok: false }), "error: string | Error"],
  [() => D.lazy(() => 1).tryDecode("1"), "must be a decoder"],
  [() => D.lazy(Int()), "must be a function, not a decoder"],
  [() => D.object({ id: Int }), '"id" in object()'],
  [() => D.object(Int()), "write { key: decoder }"],
  [() => D.tuple([Int(), 1]), "Item 1 of tuple()"],
  [() => D.literal(), "at least one"],
  [() => D.literal(["a"]), "spread it"],
  [() => D.literal(NaN), "finite number"],
  [() => D.tagged("type", {}), "at least one"],
])("%s throws a TypeError that names the mend", (misuse, mend) => {
  expect(misuse).toThrow(TypeError);
  expect(misuse).toThrow(mend);
});

test(".map and .tryMap can be given to a list's own map, which passes an index where `back` goes", () => {
  const int = Int();
  const [doubled] = [(n: number) => 2 * n].map(int.map, int);
  const [halved] = [(n: number) => ({ ok: true as const, value: n / 2 })].map(int.tryMap.bind(int));
  expect([doubled.decode("4"), halved.decode("4")]).toEqual([8, 2]);
  expect(() => int.map(Math.abs, "back" as any)).toThrow("The second argument of .map() must be a function");
});
