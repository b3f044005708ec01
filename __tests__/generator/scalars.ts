/** The recipes for decoders without parts, and for the checks on them. */
import fc from "fast-check";
import { Decoders as D } from "dcode-ts";
import { functions } from "./callbacks.js";
import type { Dice } from "./dice.js";
import type { Blueprint, Maker } from "./maker.js";
import { array, object, string, token, treeOf, type Tree } from "./tree.js";

/** A decoder that accepts the `fits`, and refuses the `misfits`. */
export function listed(decoder, fits: Tree[], misfits: Tree[] = []): Blueprint {
  return { decoder, fit: (dice) => ({ ...dice.pick(fits), misfits }) };
}

const strings = (...values: string[]) => values.map(string);
const tokens = (texts: string) => texts.split(" ").map(token);

const USUAL_STRINGS = [
  "",
  "a",
  "1",
  "on",
  "Ada Lovelace",
  " padded ",
  "Zoë",
  "日本語",
  "😀",
  'a"b\\c/\n',
  "\udc00",
  "\ufeffx",
];
const anyText = fc.oneof(fc.string({ unit: "binary", maxLength: 6 }), fc.string({ maxLength: 80, size: "max" }));
const anyString = (dice: Dice) => string(dice.oneIn(4) ? dice.draw(anyText) : dice.pick(USUAL_STRINGS));

const INTEGERS = tokens("0 1 2 -1 42 -0 12.0 1e3 2147483648 9007199254740991");
const FRACTIONS = tokens("0.5 -1.5 19.90 25e-1 1E+2 0.0 -0 123456.789 1e-7");
const ROUNDED_INTEGERS = tokens("9007199254740993 -9223372036854775808 1e30");
const ROUNDED_FRACTIONS = tokens("0.1234567890123456789 1.0000000000000000001 0.30000000000000004");

function numbers(make: Maker, usual: Tree[], rounded: Tree[]): Tree[] {
  return make.allows("numbers that a double rounds") ? [...usual, ...rounded] : usual;
}

function anyValue(make: Maker, dice: Dice, depth = 0): Tree {
  const child = () => anyValue(make, dice, depth + 1);
  return dice.run(
    () => anyString(dice),
    () => dice.pick(numbers(make, [...INTEGERS, ...FRACTIONS], ROUNDED_INTEGERS)),
    () => token(dice.pick([true, false, null])),
    depth < 2 && (() => array(dice.list(0, 3, child))),
    depth < 2 && (() => object(make.keys(0, 3, dice).map((key) => [key, child()]))),
  );
}

export const text = (): Blueprint => ({ decoder: D.string(), fit: anyString });
export const integer = () => listed(D.int(), INTEGERS, tokens("1.5 9007199254740992"));

const TIMES = strings("2024-02-29T01:02:03.5+01:00", "1970-01-01T00:00:00Z", "2024-12-31T23:59:59.123456789-08:00");
const NO_TIMES = strings("2023-02-29", "2024-02-29T01:02:03", "2024-02-29T01:02:03 01:00");

export const scalars = {
  string: text,
  int: integer,
  bool: () => listed(D.bool(), tokens("true false"), [token(0), string("true")]),
  float64: (make: Maker) => listed(D.float64(), numbers(make, FRACTIONS, ROUNDED_FRACTIONS), [string("1")]),
  bigint: (make: Maker) => listed(D.bigint(), numbers(make, INTEGERS, ROUNDED_INTEGERS), tokens("1.5")),
  decimal: (make: Maker) =>
    listed(D.decimal(), numbers(make, [...FRACTIONS, token(7)], [...ROUNDED_FRACTIONS, token("1e999")]), strings("1")),
  date: () => listed(D.date(), [...TIMES, ...strings("2024-02-29", "2024-03-01T00:00:00+0100")], NO_TIMES),
  day: () => listed(D.day(), strings("2024-02-29", "1999-12-31"), [...NO_TIMES, ...TIMES]),
  timestamp: () => listed(D.timestamp(), TIMES, NO_TIMES),
  base64: () => listed(D.base64(), strings("", "aGk=", "aGk", "AP8+/w==", "AP8-_w", "YWJj"), strings("a", "a b!")),
  email: () => listed(D.email(), strings("a@b.co", "a@b", "Ada.L+x@Example.com"), strings("a@", "a b@c.d")),
  uuid: () => {
    const uuid = "f81d4fae-7dec-11d0-a765-00a0c91e6bf6";
    return listed(D.uuid(), strings(uuid, uuid.toUpperCase()), strings(uuid.slice(1)));
  },
  url: () => listed(D.url(), strings("https://a.b/c?d=e", "http://localhost:80"), strings("ftp://a.b", "a.b")),
  value: (make: Maker): Blueprint => ({ decoder: D.value(), fit: (dice) => anyValue(make, dice) }),
  // It fails only on an absent value, which spoiling seldom makes of just this one.
  raw: (make: Maker): Blueprint => ({
    decoder: D.raw(),
    fit: (dice) => (dice.oneIn(12) ? undefined : anyValue(make, dice)),
  }),
  literal: ({ dice }: Maker) =>
    dice.run(
      () => listed(D.literal("a", 1, null), ["a", 1, null].map(treeOf), strings("A", "1")),
      () => listed(D.literal(true), tokens("true"), tokens("false")),
      () => listed(D.literal(0, ""), [...tokens("0 -0 0.0"), string("")], tokens("false")),
      () => listed(D.enumOf({ A: "a", One: 1 }), ["a", 1].map(treeOf), strings("One")),
    ),
  tidy(make: Maker): Blueprint {
    // A JSON Schema describes only the tidy text.
    const texts = (tidy: string[], untidy: string[]) =>
      [...tidy, ...(make.allows("untidy text") ? untidy : [])].map(string);
    return make.dice.run<Blueprint>(
      () => ({ ...text(), decoder: make.dice.oneIn(2) ? D.string().trim() : D.string().toLowerCase() }),
      () => listed(D.string().toUpperCase(), texts(["A", "é", "ß"], []), [token(1)]),
      () => listed(D.string().trim().min(1).max(2), texts(["a", "ab"], [" ab\n"]), texts(["", "abc"], [" "])),
      () => listed(D.email().trim().toLowerCase(), texts(["a@b.co", "A@B"], [" A@b.co "]), [string("a b@c")]),
      make.allows("into") &&
        (() => listed(D.string().toLowerCase().into(D.literal("a")), texts(["a"], ["A"]), [string("b")])),
    );
  },
  fromSchema: () => listed(D.fromSchema(functions.numbers), [[], [1, 2.5]].map(treeOf), [treeOf([1, "2"])]),
  succeed: (make: Maker): Blueprint => ({
    decoder: D.succeed(1),
    fit: (dice) => (dice.oneIn(3) ? undefined : anyValue(make, dice)),
  }),
};

/** The values of each sit on its bounds, and its misfits just past them. */
export function checkedScalar(make: Maker): Blueprint {
  const isFree = make.allows("what a schema cannot say");
  const [day, next] = [new Date("2024-02-29"), new Date("2024-03-01")];
  return make.dice.run(
    () => listed(D.int().min(1).max(3), tokens("1 2 3"), tokens("0 4")),
    () => listed(D.int().gt(-1).lt(2), tokens("0 -0 1"), tokens("-1 2")),
    () => listed(D.float64().gte(0.5).lte(1.5), tokens("0.5 1 1.5"), tokens("0.49 1.51")),
    () => listed(D.int().withDefault(1).min(1), tokens("1 5 null"), tokens("0")),
    () => listed(D.int().min(1).nullable(), tokens("1 null"), tokens("0")),
    () => listed(D.string().min(2), strings("ab", "😀😀", "abcde"), strings("a", "😀")),
    () => listed(D.string().min(1).max(2), strings("a", "ab", "😀😀"), strings("", "abc", "😀😀😀")),
    () => listed(D.string().pattern(/[a-z]/g).max(3), strings("a", "1b"), strings("1", "abcd")),
    isFree && (() => listed(D.string().pattern(/A/iy), strings("a", "Ab"), strings("ba"))),
    isFree && (() => listed(D.string().gt(1).lte("2.50"), strings("1.01", "2.5"), strings("1", "2.51", "x"))),
    isFree && (() => listed(D.date().gte(day).lt(next), strings("2024-02-29"), strings("2024-02-28", "2024-03-01"))),
    make.allows("bigint") && (() => listed(D.bigint().min(1n).max(9), tokens("1 9"), tokens("0 10"))),
    make.allows("decimal") && (() => listed(D.decimal().gte(0).lt("99.99"), tokens("0 19.90"), tokens("-0.01 99.99"))),
  );
}
