// A Cloudflare Worker. It may generate code at module scope, but not in a request.
import { compile, Decoders } from "dcode-ts";

const { array, fromStrings, int, lazy, object } = Decoders;

const tree = object({ a: int(), kids: array(lazy(() => object({ a: int() }))) });

/** Each is first used in a request, where a part of it still has no code. */
const cases = {
  optional: [compile(object({ a: int() })).optional(), { a: 1 }],
  lazy: [compile(tree), { a: 1, kids: [{ a: 2 }] }],
  fromStrings: [fromStrings(compile(object({ a: int() }))), new URLSearchParams("a=1")],
  nested: [array(compile(object({ a: int() })).nullable()), [{ a: 1 }, null]],
};

const plain = object({ a: int() });
const compiledAtStart = compile(plain) !== plain;

export default {
  fetch(request) {
    const name = new URL(request.url).pathname.slice(1);
    if (name === "compiled") return Response.json({ atStart: compiledAtStart, later: compile(plain) !== plain });
    const [decoder, input] = cases[name];
    return Response.json(decoder.decodeValue(input));
  },
};
