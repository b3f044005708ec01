import fc from "fast-check";
import { compile, Decoders as D, Field, Path, type Decoder } from "dcode-ts";
import { NODE } from "../../src/nodes/handle.js";
import { key, step as anyStep } from "./documents.js";
import { queries } from "./queries.js";

/** A Standard Schema of a list of numbers, or of nothing. */
const numbers = {
  "~standard": {
    validate(value = []) {
      if (!Array.isArray(value)) return { issues: [{ message: "no list" }] };
      const issues = value.flatMap((item, key) =>
        typeof item === "number" ? [] : [{ message: "no", path: [{ key }] }],
      );
      return issues.length > 0 ? { issues } : { value };
    },
  },
};

/** Every callback that generated decoders use, by name. */
export const functions = {
  numbers,
  wrap: (value) => [value],
  unwrap: ([value]) => value,
  same: (value) => value,
  noFalsy: (value) => (value ? [] : [{ message: "falsy" }, { message: "here", path: ["a", -1] }]),
  list: (...values) => values,
  curried: (a) => (b) => [a, b],
  isTruthy: (value) => Boolean(value),
  onlyStrings: (value): any => (typeof value === "string" ? { ok: true, value } : { ok: false, error: "no" }),
  pickNext: (value) => (typeof value === "object" ? Field("a", D.value()) : D.float64().orElse(Field(-1, D.bool()))),
};

const shape = (decoder) =>
  fc.array(fc.tuple(key, decoder), { maxLength: 3 }).map((entries) => Object.fromEntries(entries) as any);

function recursive(leaf, name) {
  const self = D.lazy(() => D.oneOf([leaf, D.array(self), D.object({ [name]: self }), D.dict(self)]));
  return self;
}

/** Decoders with one or two checks. */
function checked(describable) {
  const withBounds = (bases, methods, bounds) =>
    fc
      .tuple(
        fc.constantFrom(...bases),
        fc.array(fc.tuple(fc.constantFrom(...methods), fc.constantFrom(...bounds)), { minLength: 1, maxLength: 2 }),
      )
      .map(([base, checks]) => checks.reduce((d, [method, bound]) => d[method](bound), base));
  const all = ["min", "max", "gt", "gte", "lt", "lte"];
  return fc.oneof(
    withBounds([D.int(), D.float64(), Field("a", D.int()), D.int().withDefault(1)], all, [-1, 0, 1, 1.5]),
    withBounds([D.string(), D.array(D.value()), D.string().pattern(/[a-z]/g)], ["min", "max"], [0, 1, 2, 3]),
    ...(describable
      ? []
      : [
          withBounds([D.string()], ["gt", "gte", "lt", "lte"], [1, "0.5", 2n]),
          withBounds([D.date()], all, [new Date("2024-02-29")]),
          fc.constant(D.string().pattern(/A/iy)),
        ]),
  );
}

/** Decoder trees of every kind of node, with `extraLeaves` among their leaves. */
export const decoders = (...extraLeaves) => generate(extraLeaves, false);

/** Also those that can tell a text from its parsed value. */
export const allDecoders = decoders(D.bigint(), D.decimal(), D.raw());

/** Only those whose inputs JSON Schema can describe exactly: no callback, negative step, URL or JSON in a string. */
export const describableDecoders = generate([], true);

/** All but `fromStrings` and `.anyKeyCase()`, whose JSON Schemas do not list all that they read. */
export const decodersWithTrueSchema = (...extraLeaves) => generate(extraLeaves, false, true);

/** An object with JSON names. They turn the common keys round, so that documents still meet them. */
function spelt(object, spelling, anyCase) {
  try {
    const names = spelling === "turned" ? { a: "b", b: "c", c: "a" } : { a: "A", b: "a" };
    const keys = object[NODE].keys.filter((key) => Object.hasOwn(names, key));
    const named = object.jsonKeys(
      spelling === "PascalCase" ? spelling : Object.fromEntries(keys.map((key) => [key, names[key]])),
    );
    return anyCase ? named.anyKeyCase() : named;
  } catch (error: any) {
    if (error.message.includes("would both be")) return object;
    throw error;
  }
}

function generate(extraLeaves, describable, hasTrueSchema = describable): fc.Arbitrary<Decoder> {
  const fromStrings = hasTrueSchema ? (decoder) => decoder : D.fromStrings;
  // Like `raw()`, it can tell a text from its parsed value.
  const uniqueKeys = extraLeaves.includes(D.raw()) ? D.uniqueKeys : (decoder) => decoder;
  const step = describable ? anyStep.filter((each) => typeof each === "string" || each >= 0) : anyStep;
  const unlessDescribable = (...items) => (describable ? [] : items);
  const leaf = fc.oneof(
    fc.constantFrom(D.string(), D.bool(), D.int(), D.float64(), D.date(), ...extraLeaves),
    fc.constantFrom(D.value(), D.value(), D.succeed(1), D.fail("no"), D.literal("a", 1, null), D.literal(true)),
    checked(describable),
    fc.constantFrom(
      D.enumOf({ A: "a", One: 1 }),
      D.uuid(),
      D.day(),
      D.email(),
      ...unlessDescribable(D.url(), D.fromSchema(numbers), D.base64(), D.timestamp()),
    ),
  );
  return fc.letrec<any>((tie) => {
    const one = tie("decoder");
    const some = fc.array(one, { maxLength: 3 });
    const of = (build, ...parts) => fc.tuple(...parts).map((values) => build(...values));
    return {
      decoder: fc.oneof({ maxDepth: 4 }, leaf, { weight: 4, arbitrary: tie("composite") }),
      composite: fc.oneof(
        { weight: 4, arbitrary: of(Field, step, one) },
        { weight: 3, arbitrary: of(D.object, shape(one)) },
        { weight: 2, arbitrary: of(D.oneOf, some) },
        of((steps, d) => Path.of(...steps).into(d), fc.array(step, { maxLength: 3 }), one),
        of(D.strictObject, shape(one)),
        {
          weight: 2,
          arbitrary: of(
            (kind, members, spelling, anyCase) => spelt(D[kind](members), spelling, anyCase && !hasTrueSchema),
            fc.constantFrom("object", "strictObject", "looseObject"),
            shape(one),
            fc.constantFrom("turned", "partly", "PascalCase"),
            fc.boolean(),
          ),
        },
        of(uniqueKeys, one),
        of((d, empty) => d.omitEmpty(empty), one, fc.constantFrom<unknown>("", 0, null, [], {})),
        of(D.combine, fc.oneof(some, shape(one))),
        of(D.tuple, some),
        of(D.looseObject, shape(one), fc.option(one, { nil: undefined })),
        of((members) => D.object(D.partial(members)), shape(one)),
        of(D.dict, fc.constantFrom(D.literal("a", "b"), D.string().max(0), D.string().pattern(/^[a-z]/)), one),
        of((method, d) => d[method]("text"), fc.constantFrom("withMessage", "describe"), one),
        of((at, a, b) => D.tagged(at, { a, true: a }, b), step, one, one),
        of(
          (kind, d) => D[kind](d),
          fc.constantFrom("array", "nonEmptyArray", "dict", "entries", ...unlessDescribable("json")),
          one,
        ),
        { weight: 2, arbitrary: of((method, d) => d[method](), fc.constantFrom("optional", "nullable"), one) },
        of((method, d) => d[method]({ fallback: [] }), fc.constantFrom("withDefault", "orElse"), one),
        of((d) => d.map(functions.wrap), one),
        of((d) => d.map(functions.wrap, functions.unwrap), one),
        of(
          (a, b, name) =>
            D.object({ ...a, [name]: D.int() })
              .omit(name)
              .extend(b),
          shape(one),
          shape(one),
          key,
        ),
        of(
          (a, name) =>
            D.strictObject({ [name]: D.int(), ...a })
              .partial()
              .pick(name),
          shape(one),
          key,
        ),
        ...unlessDescribable(
          of((d) => d.tryMap(functions.onlyStrings), one),
          of((d) => d.tryMap(functions.onlyStrings, functions.same), one),
          of((d) => d.check(functions.noFalsy), one),
          { weight: 2, arbitrary: of(fromStrings, one) },
          of((d) => d.refine(functions.isTruthy, "falsy"), one),
          of((d, at) => d.refine(functions.isTruthy, "falsy", at), one, step),
          of((d) => d.andThen(functions.pickNext), one),
          of((d, next) => d.into(next), one, one),
          {
            weight: 2,
            arbitrary: of(
              ({ query }, end, d) => query[end](d),
              queries,
              fc.constantFrom("into", "first", "withPaths"),
              one,
            ),
          },
          of((test, end, d) => Path.of().each().where(test)[end](d), one, fc.constantFrom("into", "first"), one),
        ),
        of(
          (at, d) =>
            Path.of(...at)
              .each()
              .into(d),
          fc.array(step, { maxLength: 1 }),
          one,
        ),
        of((at, d) => Path.of().each().Then(at).each().withPaths(d), step, one),
        of((d, arg) => d.map(functions.curried).ap(arg), one, one),
        of((ds) => D.mapN(functions.list, ...ds), some),
        of((at, a, b) => D.tagged(at, { a, 1: b }), step, one, one),
        of((d) => D.lazy(() => d), one),
        of(compile, one),
        of(recursive, one, key),
      ),
    };
  }).decoder;
}
