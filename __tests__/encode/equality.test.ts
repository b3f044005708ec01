// How encode compares two values: a member with its default, and a value with what its `.map` gives back.
import { Decoders as D, encode } from "dcode-ts";

const { int, object, raw, value } = D;
const bytes = (...items) => Uint8Array.from(items);
const mapOf = (members) => new Map(Object.entries(members));

class Point {
  x = 0;
}
class Offset {
  x = 0;
}
class Blank {}
const STATE = Symbol("state");
class Marked {
  x = 0;
  constructor(state) {
    this[STATE] = state;
  }
}

/** The member's `.map` has no inverse, so it can be written only by leaving it out. */
function writeWithDefault(fallback, given) {
  const member = int().map<unknown>(String).withDefault(fallback);
  return encode(object({ member }), { member: given });
}

test.each<any>([
  ["bytes", () => bytes(1, 2)],
  ["a Map", () => mapOf({ a: [1] })],
  ["a Set of objects", () => new Set([{ a: 1 }, { a: 2 }])],
])("a copy of the default is left out: %s", (_, make) => {
  expect(writeWithDefault(make(), make())).toBe("{}");
});

test.each<any>([
  ["another byte", bytes(1, 2), bytes(1, 3)],
  ["one more byte", bytes(1), bytes(1, 2)],
  ["one more item", [1], [1, undefined]],
  ["one more entry", mapOf({ a: 1 }), mapOf({ a: 1, b: 2 })],
  ["another key in a Map", mapOf({ a: undefined }), mapOf({ b: undefined })],
  ["an object for an array", [], { length: 0 }],
  ["an instance for a plain object", { x: 0 }, new Point()],
  ["an instance of another class", new Point(), new Offset()],
  ["an instance without fields", new Blank(), new Blank()],
  ["an instance with its state under a symbol", new Marked(1), new Marked(2)],
])("what may differ from the default is not left out: %s", (_, fallback, given) => {
  expect(() => writeWithDefault(fallback, given)).toThrow("$.member: .map() cannot run backwards");
});

test("two cyclic values are compared to the end", () => {
  const ring = () => {
    const link: any = {};
    return Object.assign(link, { next: link });
  };
  expect(
    encode(
      int().map(ring, () => 1),
      ring(),
    ),
  ).toBe("1");
});

test("a plain object that a .map gives counts as the instance that it was given", () => {
  const point = int().map(
    (x) => ({ x }),
    ({ x }) => x,
  );
  class Printable extends Point {
    toString() {
      return `(${this.x})`;
    }
  }
  expect(encode(point, new Printable())).toBe("0");
});

test("a refusal names the place at which a .map gives something else back", () => {
  const halves = int().map(
    (n) => ({ list: [n] }),
    ({ list }) => Math.floor(list[0]),
  );
  expect(() => encode(halves, { list: [1.5] })).toThrow("$ (value.list[0]): the two functions of .map()");
});

describe("under a .map", () => {
  const same = (given) => given;

  test.each<any>([
    [int(), -0, "0"],
    [value(), 5n, "5"],
    [raw(), " 1 ", " 1 "],
  ])("%#: a value that reads back a little different is written", (decoder, given, text) => {
    expect(encode(decoder.map(same, same), given)).toBe(text);
  });

  test("a key that is dropped, but that the function needs, is refused", () => {
    const sum = object({ a: int() }).map(
      ({ a, b = 0 }: any) => a + b,
      (total) => ({ a: 1, b: total - 1 }),
    );
    expect(() => encode(sum, 3)).toThrow("needs a key that its decoder drops");
  });
});
