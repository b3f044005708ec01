import { compile, Decoders as D, Field, First, Int, String } from "dcode-ts";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { errorOf, fails, gives, nested, outcome, summary } from "../helpers/outcomes.js";
import { libraryWith, watchedLibrary } from "../helpers/watched-library.js";

// That compiled decoders mean the same is checked by `outcome`, in every test and property that uses it.

const RealFunction = Function;

test("it gives a new decoder exactly where code may be generated", () => {
  expect(compile(Int()) !== Int()).toBe(mayGenerateCode);
});

test("where code generation is forbidden, compile tries it once", () => {
  const forbid = jest.fn(() => {
    throw new EvalError("forbidden");
  });
  const dcode = libraryWith(forbid);
  const decoder = dcode.Decoders.object({ a: dcode.Int() });
  for (let run = 0; run < 50; run++) decoder.decode('{"a":1}');
  expect(forbid).not.toHaveBeenCalled();
  expect(dcode.compile(decoder)).toBe(decoder);
  expect(dcode.compile(decoder)).toBe(decoder);
  expect(forbid).toHaveBeenCalledTimes(1);
});

test("where code generation is forbidden after start-up, what has no code yet runs without", () => {
  let isStarting = true;
  let refusals = 0;
  const dcode = libraryWith((parts) => {
    if (isStarting) return new RealFunction(...parts);
    refusals++;
    throw new EvalError("forbidden");
  });
  const { array, int, lazy, object } = dcode.Decoders;
  const compileAtStart = (decoder) => (mayGenerateCode ? dcode.compile(decoder) : decoder);
  const optional = compileAtStart(object({ a: int() })).optional();
  const extended = compileAtStart(object({ a: int() })).extend({ b: array(int()) });
  const tree = compileAtStart(object({ kids: array(lazy(() => object({ next: tree }))) }));
  isStarting = false;
  expect(optional.decode('{"a":1}')).toEqual({ a: 1 });
  expect(extended.decodeValue({ a: 1, b: [2] })).toEqual({ a: 1, b: [2] });
  expect(tree.decode('{"kids":[{"next":{"kids":[]}}]}')).toEqual({ kids: [{ next: { kids: [] } }] });
  expect(dcode.compile(object({ c: int() })).decodeValue({ c: 3 })).toEqual({ c: 3 });
  expect(refusals).toBe(1);
});

(mayGenerateCode ? test : test.skip)("keys and literals never appear in the code", () => {
  const { dcode, sources } = watchedLibrary();
  const { combine, literal, strictObject } = dcode.Decoders;
  dcode.compile(strictObject({ secret1: combine({ secret2: dcode.Field("secret3", literal("secret4", 55555)) }) }));
  expect(sources.length).toBeGreaterThan(3);
  expect(sources.join()).not.toMatch(/secret|55555/);
});

test.each(['"];throw 1;//', "${boom}", "\u2028", "*/", "\\"])("the key %j is only a key", (key) => {
  const text = JSON.stringify({ [key]: key });
  expect(outcome(D.object({ [key]: D.literal(key) }), text)).toEqual(gives({ [key]: key }));
});

test("no callback runs twice on a successful decode", () => {
  class Unusual {
    x = 1;
  }
  const count = jest.fn((n) => n);
  const counted = Int().map(count);
  const first = compile(D.object({ a: counted, b: String() }));
  const decoder = compile(first.orElse(D.object({ a: Int(), c: counted, unusual: D.object({ x: counted }) })));
  expect(decoder.decodeValue({ a: 1, c: 2, unusual: new Unusual() })).toEqual({ a: 1, c: 2, unusual: { x: 1 } });
  expect(count.mock.calls.flat()).toEqual([1, 2, 1]);
});

test("nor when a check on its list fails", () => {
  const count = jest.fn((n) => n);
  expect(compile(D.array(Int().map(count)).max(1)).tryDecodeValue([1, 2]).ok).toBe(false);
  expect(count.mock.calls.flat()).toEqual([1, 2]);
});

test("a polluted, read-only prototype is never read, and stops no result", () => {
  const decoders = [compile(D.object({ admin: D.bool() })), compile(Field("admin", D.bool()))];
  for (const decoder of decoders) decoder.decodeValue({ admin: false });
  Object.defineProperty(Object.prototype, "admin", { value: true, configurable: true });
  try {
    for (const decoder of decoders) expect(summary(decoder.tryDecodeValue({}))).toEqual(fails("missing", "admin"));
    expect(Object.keys(decoders[0].decodeValue({ admin: false }) as object)).toEqual(["admin"]);
  } finally {
    delete (Object.prototype as any).admin;
  }
});

test("a cycle of unusual objects is a limit", () => {
  class Ring {
    next = this;
  }
  const self = [1, 2, 3, 4].reduce(
    (next: any) => D.object({ next }),
    D.lazy(() => self),
  );
  expect(errorOf(() => compile(self).decodeValue(new Ring())).code).toBe("limit");
});

test("a path still passes on its source text", () => {
  expect(compile(First(0)).into(D.raw()).decode("[1.0]")).toBe("1.0");
});

test("arrays are fresh and of no subclass", () => {
  class List extends Array {}
  for (const decoder of [D.array(D.float64()), compile(D.array(D.float64()))]) {
    const input = [0.5];
    expect(decoder.decodeValue(input)).not.toBe(input);
    expect(decoder.decodeValue(List.of(0.5))).toStrictEqual([0.5]);
  }
});

test("it keeps the place, and the mark of an optional key", () => {
  const a = compile(Field("a", Int()));
  expect(outcome(a.optional(), "{}")).toEqual(gives(undefined));
  expect(
    outcome(
      a.refine((n) => n > 1, "small"),
      '{"a":1}',
    ),
  ).toEqual(fails("invalid", "a"));
  expect(D.object({ a: compile(Int().optional()) }).decode("{}")).toStrictEqual({});
});

test.each([10, 60, 300])("an object of %i keys recurs 256 levels, and a cycle is a limit", (size) => {
  const shape = Object.fromEntries(Array.from({ length: size }, (_, index) => [`k${index}`, Int().optional()]));
  const self = D.lazy(() => D.object({ ...shape, next: self.nullable() }));
  const cycle: any = {};
  cycle.next = cycle;
  expect(outcome(self, nested(256, "null", '{"next":', "}"))).toHaveProperty("value");
  expect(errorOf(() => compile(self).decodeValue(cycle)).code).toBe("limit");
});

test("checks in generated code judge as their evaluators do", () => {
  const bounds = [0, 1, 1.5, 2, 3, 2n];
  const bases: any[] = [D.int(), D.float64(), D.string(), D.value(), D.string().nullable(), D.int().withDefault(1)];
  const values = [0, -0, 1, 1.5, 2, 3, "", "a", "ab", "😀", "😀😀", "a😀", "abcde", null, undefined, true];
  const attempt = (decoder, a) => {
    try {
      return summary(decoder.tryDecodeValue({ a }));
    } catch (error: any) {
      return error.message;
    }
  };
  for (const base of bases) {
    const checked = ["min", "max", "gt", "lt"].flatMap((limit) => bounds.map((bound) => base[limit](bound)));
    for (const a of [...checked, base.pattern(/^a/g).optional(), base.min(1).max(2).nullable()]) {
      const [plain, fast] = [D.object({ a }), compile(D.object({ a }))];
      expect(values.map((value) => attempt(fast, value))).toEqual(values.map((value) => attempt(plain, value)));
    }
  }
});

test("a method on a compiled decoder gives what it gives on the plain one", () => {
  const methods = [(d) => d.pattern(/\d/), (d) => d.refine(() => false, "no"), (d) => d.orElse(D.int())];
  for (const plain of [D.string().min(3), D.string().min(3).orElse(D.email())]) {
    for (const method of methods) {
      expect(method(compile(plain)).tryDecode('"a"').error.issues).toEqual(method(plain).tryDecode('"a"').error.issues);
    }
  }
  expect(compile(D.string().min(3)).pattern(/\d/).tryDecode('"a"')).toMatchObject({ error: { issues: [{}, {}] } });
});
