// Generated queries, each with a plain, slow account of what it selects. A place is `{ path, value }`.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { Decoders as D, First, jsonPath, Path } from "dcode-ts";
import { key, step } from "./documents.js";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function children({ path, value }): any[] {
  const entries = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
  return entries.map(([at, child]) => ({ path: [...path, at], value: child }));
}

const withDescendants = (place): any[] => [place, ...children(place).flatMap(withDescendants)];

function childAt(place, at): any[] {
  const wanted = typeof at === "number" && at < 0 ? children(place).length + at : at;
  return children(place).filter(({ path }) => path.at(-1) === wanted);
}

function sliced(place, start, end, stride): any[] {
  if (!Array.isArray(place.value) || stride === 0) return [];
  const items = children(place);
  const mirrored = (index) => (index === undefined ? undefined : -1 - index);
  const part = (stride ?? 1) > 0 ? items.slice(start, end) : items.reverse().slice(mirrored(start), mirrored(end));
  return part.filter((_, index) => index % (stride ?? 1) === 0);
}

const codePoints = (text) =>
  Array.from(text, (each: string) => each.codePointAt(0)?.toString(16).padStart(6, "0")).join();
const withoutSignedZero = (value) => (value === undefined ? value : JSON.parse(JSON.stringify(value, keepInfinity)));
const keepInfinity = (_, value) =>
  Math.abs(typeof value === "number" ? value : 0) === Infinity ? [{ infinite: value > 0 }] : value;
const equal = (a, b) => isDeepStrictEqual(withoutSignedZero(a), withoutSignedZero(b));
const less = (a, b) =>
  typeof a === typeof b && (typeof a === "string" ? codePoints(a) < codePoints(b) : typeof a === "number" && a < b);
const comparisons = {
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  "<": less,
  ">=": (a, b) => less(b, a) || equal(a, b),
};

const follow = (segments, start, root) =>
  segments.reduce((places, { run }) => places.flatMap((place) => run(place, root)), [start]);
const textOf = (parts, separator = "") => parts.map(({ text }) => text).join(separator);
const of = (build, ...parts) => fc.tuple(...parts).map((values) => build(...values));
const some = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });

/** Each part has its `text`, and a function `run(place, root)`. */
const grammar = fc.letrec<any>((tie) => {
  const bound = fc.option(fc.integer({ min: -3, max: 4 }), { nil: undefined, freq: 3 });
  const oneStep = step
    .filter((at: any) => typeof at === "number" || at.isWellFormed())
    .map((at) => ({ text: JSON.stringify(at), run: (place) => childAt(place, at) }));
  const query = (segments) =>
    of(
      (start, parts) => ({
        text: start + textOf(parts),
        run: (place, root) => follow(parts, start === "$" ? root : place, root),
      }),
      fc.constantFrom("@", "@", "@", "$"),
      segments,
    );
  const plural = query(some(tie("segment"), 0, 2));
  const wrap = (name, inner, use) =>
    inner.map(({ text, run }) => ({ text: `${name}(${text})`, run: (place, root) => use(run(place, root)) }));
  const singular = query(
    some(
      oneStep.map(({ text, run }) => ({ text: `[${text}]`, run })),
      0,
      2,
    ),
  ).map(({ text, run }: any) => ({ text, run: (place, root) => run(place, root)[0]?.value }));
  const operand = fc.oneof(
    { weight: 4, arbitrary: singular },
    {
      weight: 3,
      arbitrary: fc
        .constantFrom<any>(0, 1, 2, "a", null, true)
        .map((value) => ({ text: JSON.stringify(value), run: () => value })),
    },
    wrap("count", plural, (found) => found.length),
    wrap("value", plural, (found) => (found.length === 1 ? found[0].value : undefined)),
    wrap("length", singular, (value) =>
      typeof value === "string"
        ? [...value].length
        : typeof value === "object" && value
          ? Object.keys(value).length
          : undefined,
    ),
  );
  const depthIdentifier = fc.createDepthIdentifier();
  return {
    segment: of(
      (descent, selectors) => ({
        text: `${descent}[${textOf(selectors, ",")}]`,
        run: (place, root) =>
          (descent ? withDescendants(place) : [place]).flatMap((each) =>
            selectors.flatMap(({ run }) => run(each, root)),
          ),
      }),
      fc.constantFrom("", ".."),
      fc.oneof({ weight: 3, arbitrary: some(tie("selector"), 1, 1) }, some(tie("selector"), 2, 3)),
    ),
    selector: fc.oneof(
      { maxDepth: 3, depthIdentifier },
      { weight: 3, arbitrary: oneStep },
      fc.constant({ text: "*", run: children }),
      of(
        (...ends) => ({ text: ends.join(":"), run: (place) => sliced(place, ends[0], ends[1], ends[2]) }),
        bound,
        bound,
        bound,
      ),
      {
        weight: 2,
        arbitrary: tie("condition").map(({ text, run }: any) => ({
          text: `?${text}`,
          run: (place, root) => children(place).filter((child) => run(child, root)),
        })),
      },
    ),
    condition: fc.oneof(
      { maxDepth: 3, depthIdentifier },
      {
        weight: 3,
        arbitrary: of(
          (left, [sign, test], right) => ({
            text: `${left.text} ${sign} ${right.text}`,
            run: (place, root) => test(left.run(place, root), right.run(place, root)),
          }),
          operand,
          fc.constantFrom(...Object.entries(comparisons)),
          operand,
        ),
      },
      { weight: 2, arbitrary: wrap("", plural, (found) => found.length > 0) },
      wrap("!", tie("condition"), (holds) => !holds),
      singular.map(({ text, run }) => ({
        text: `search(${text}, '[ab]')`,
        run: (place, root) => typeof run(place, root) === "string" && /[ab]/.test(run(place, root)),
      })),
      of(
        (sign, parts) => ({
          text: `(${textOf(parts, sign)})`,
          run: (place, root) => parts[sign === "&&" ? "every" : "some"](({ run }) => run(place, root)),
        }),
        fc.constantFrom("&&", "||"),
        some(tie("condition"), 2, 2),
      ),
    ),
  };
});

export const jsonPathTexts = some(grammar.segment, 0, 3).map((segments) => `$${textOf(segments)}`);

/** A fluent move gives a place with an `issue` where it does not fit, and later moves pass that on. */
function strict(apply, fits, run) {
  const fault = ({ path, value }) => ({ path, issue: value === undefined ? "missing" : "wrong_type" });
  return { apply, run: (place) => (place.issue ? [place] : fits(place.value) ? run(place) : [fault(place)]) };
}

const each = strict(
  (query) => query.each(),
  (value) => typeof value === "object" && value !== null,
  children,
);
const anywhere = fc.oneof({ weight: 3, arbitrary: key }, fc.constantFrom<any>(/^A/gi, /[b0]/)).map((wanted: any) => {
  const isWanted = (at) =>
    typeof wanted === "string" ? at === wanted : typeof at === "string" && at.search(wanted) >= 0;
  return strict(
    (query) => query.anywhere(wanted),
    (value) => value !== undefined,
    (place) =>
      withDescendants(place).flatMap((container) => children(container).filter(({ path }) => isWanted(path.at(-1)))),
  );
});
const then = step.map((at) =>
  strict(
    (query) => query.Then(at),
    typeof at === "string" ? isObject : Array.isArray,
    (place) => [childAt(place, at)[0] ?? { path: [...place.path, at], value: undefined }],
  ),
);
const where = fc
  .constantFrom<any>(First("a"), First(0), D.float64(), D.string().optional(), D.dict(D.value()))
  .map((test) =>
    strict(
      (query) => query.where(test),
      () => true,
      (place) => (test.tryDecodeValue(place.value).ok ? [place] : []),
    ),
  );

const parsed = some(grammar.segment, 0, 3).map((segments) => ({
  apply: () => jsonPath(`$${textOf(segments)}`),
  run: (place) => follow(segments, place, place),
  text: textOf(segments),
}));
const start = fc.oneof(
  fc.tuple(parsed),
  of((steps, spread) => [...steps, spread], some(then, 0, 1), fc.oneof(fc.constant(each), anywhere)),
);

/** `{ query, placesIn(value) }` */
export const queries = of(
  (first, rest) => {
    const moves = [...first, ...rest];
    return {
      query: moves.reduce((query, { apply }) => apply(query), Path.of()),
      placesIn: (value) => follow(moves, { path: [], value }, undefined),
      text: first[0].text,
    };
  },
  start,
  fc.oneof(fc.constant([]), some(fc.oneof(fc.constant(each), anywhere, then, where), 1, 2)),
);
