import fc from "fast-check";
import { Decoders as D, DecodeError, edit, encode, Path } from "dcode-ts";
import { forAllCases } from "../generator/for-all.js";
import { ONE_WAY } from "../generator/maker.js";
import { document, key, mutatedBytes, runs, step } from "../helpers/documents.js";
import { errorOf, utf8 } from "../helpers/outcomes.js";
import { resultsOf } from "../helpers/near-values.js";
import { queries } from "../helpers/queries.js";

const isContainer = (value) => typeof value === "object" && value !== null;
const hasUniqueKeys = (text) => D.uniqueKeys(D.value()).tryDecode(text).ok;
const put = (container, at, value) =>
  Object.defineProperty(container, at, { value, enumerable: true, writable: true, configurable: true });
const forms = (text) => (text.isWellFormed() ? [text, utf8(text)] : [text]);

/** The text of an edit, or the code of its error. */
function attempt(json, change) {
  try {
    return { text: change(edit(json)).text() };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { code: error.code };
  }
}

const GONE = Symbol();

/** A copy of a parsed value, in which `change` has replaced what stands at the outermost of these paths. */
function changedAt(value, paths, change) {
  if (paths.some((path) => path.length === 0)) return change(value);
  if (!isContainer(value) || paths.length === 0) return value;
  const below = (at) => paths.filter((path) => path[0] === at).map((path) => path.slice(1));
  const entries = (Array.isArray(value) ? [...value.entries()] : Object.entries(value))
    .map(([at, child]) => [at, changedAt(child, below(at), change)])
    .filter(([, child]) => child !== GONE);
  return Array.isArray(value) ? entries.map(([, child]) => child) : Object.fromEntries(entries);
}

const operations = [
  { apply: (editor, where) => editor.set(where, "é😀"), change: () => "é😀" },
  { apply: (editor, where) => editor.remove(where), change: () => GONE, removes: true },
  {
    apply: (editor, where) => editor.update(where, D.raw(), (text) => `[${text}]`),
    change: (old) => [old],
    reads: true,
  },
];
const operation = fc.constantFrom<any>(...operations);

/** What an operation makes of a parsed value. It is `undefined` where that is not compared. */
function expectedOf({ change, reads }, places, value) {
  if (places.some(({ issue }) => issue === "wrong_type")) return { fails: true };
  const present = places.filter((place) => place.value !== undefined);
  // An absent match fails `raw()` unless it lies inside another one.
  if (reads && present.length < places.length) return undefined;
  return {
    value: changedAt(
      value,
      present.map(({ path }) => path),
      change,
    ),
  };
}

const selectsRoot = (query) => query[Symbol.for("dcode-ts.query")].every(({ kind }) => kind === "where");

test("a query edits any text as it would edit the parsed value, or refuses a duplicate key", () => {
  const property = fc.property(document, queries, operation, (text, { query, placesIn }: any, operation) => {
    fc.pre(!(operation.removes && selectsRoot(query)));
    const value = JSON.parse(text);
    const expected = expectedOf(operation, placesIn(value), value);
    const [result, ...others] = forms(text).map((json) => attempt(json, (editor) => operation.apply(editor, query)));
    for (const other of others) expect(other).toEqual(result);
    if (result.code === "invalid") expect(hasUniqueKeys(text)).toBe(false);
    else if (expected?.fails) expect(result.code).toMatch(/wrong_type|missing/);
    else if (expected) expect(JSON.parse(result.text)).toEqual(expected.value);
  });
  fc.assert(property, runs(6000));
});

test("no duplicate or escaped key hides a member from a redaction", () => {
  const property = fc.property(document, key, (text, name) => {
    const result = attempt(text, (editor) => editor.remove(Path.of().anywhere(name)));
    expect(result.code).toBe(hasUniqueKeys(text) ? undefined : "invalid");
    const keys = Array.from<any>(result.text?.matchAll(/("(?:[^"\\]|\\.)*")\s*(:?)/gs) ?? []).filter(
      ([, , colon]) => colon,
    );
    expect(keys.map(([, spelling]) => JSON.parse(spelling))).not.toContain(name);
  });
  fc.assert(property, runs(1500));
});

/** Without keys such as "1", which JavaScript would move to the front. */
const name = key.filter((each) => !/^\d/.test(each));
const { tree } = fc.letrec<any>((tie) => ({
  scalar: fc.constantFrom<any>(0, -1.5, null, true, "", "é😀", '",]}\n'),
  array: fc.array(tie("tree"), { maxLength: 4 }),
  object: fc.array(fc.tuple(name, tie("tree")), { maxLength: 4 }).map(Object.fromEntries),
  tree: fc.oneof({ maxDepth: 3 }, tie("scalar"), tie("array"), tie("object")),
}));

const printer = fc.tuple(fc.constantFrom<any>(0, 1, 4, "\t"), fc.constantFrom("\n", "\r\n")).map(
  ([indent, lineBreak]) =>
    (value) =>
      JSON.stringify(value, null, indent).replaceAll("\n", lineBreak),
);

/** Large enough for the kernel, and for several windows. Its length moves the edits across their borders. */
const ballast = fc
  .oneof({ weight: 9, arbitrary: fc.constant(0) }, fc.integer({ min: 1200, max: 2400 }))
  .map((length) => Array.from({ length }, (_, index) => ({ "é😀": [index, "wide ü"] })));

/** Sets a path in a parsed value. It returns false if that cannot be done. */
function setIn(container, [at, ...rest]: any[], value) {
  const isIndex = typeof at === "number";
  if (!isContainer(container) || Array.isArray(container) !== isIndex) return false;
  if (isIndex && at < 0) at += container.length;
  if (isIndex && (at < 0 || at > container.length)) return false;
  if (rest.length === 0) return Boolean(put(container, at, value));
  if (!Object.hasOwn(container, at)) put(container, at, typeof rest[0] === "number" ? [] : {});
  return setIn(container[at], rest, value);
}

test("a path is set or added, and the text is that of the changed value in the same layout", () => {
  const steps = fc.array(
    step.filter((at) => typeof at === "number" || !/^\d/.test(at)),
    { maxLength: 3 },
  );
  const property = fc.property(tree, ballast, steps, tree, printer, (data, filler, steps, added, print) => {
    const path = ["data", ...steps];
    const text = print({ filler, data, more: filler });
    const isThere = Path.of(...path).tryDecode(text).ok;
    // Only what is added is laid out.
    const value = isThere ? "ü" : added;
    const changed = JSON.parse(text);
    const expected = setIn(changed, path, value) ? print(changed) : undefined;
    for (const json of forms(text))
      expect(attempt(json, (editor) => editor.set(Path.of(...path), value)).text).toBe(expected);
  });
  fc.assert(property, runs(1500));
});

test("after a query has set or removed, the text is that of the changed value in the same layout", () => {
  const writing = fc.constantFrom<any>(...operations.slice(0, 2));
  const property = fc.property(
    tree,
    ballast,
    queries,
    writing,
    printer,
    (data, filler, picked: any, operation, print) => {
      fc.pre(!selectsRoot(picked.query));
      const value = { a: data, filler: [[[filler]]], b: data };
      // The plain account of a query is too slow to search the ballast.
      fc.pre(filler.length === 0 || !picked.text?.includes(".."));
      const expected = expectedOf(operation, picked.placesIn(value), value);
      for (const json of forms(print(value))) {
        const { text } = attempt(json, (editor) => operation.apply(editor, picked.query));
        expect(text).toBe(expected?.fails ? undefined : print(expected?.value));
      }
    },
  );
  fc.assert(property, runs(1500));
});

/** Each container in a value, with its path. */
const containersIn = (value, path: any[] = []): any[] =>
  isContainer(value)
    ? [
        [value, path],
        ...Object.keys(value).flatMap((at) =>
          containersIn(value[at], [...path, Array.isArray(value) ? Number(at) : at]),
        ),
      ]
    : [];

test("an item is appended or inserted, or a key renamed, and the text is that of the changed value in the same layout", () => {
  const counts = { append: 0, insert: 0, rename: 0, taken: 0 };
  const property = fc.property(
    tree,
    ballast,
    fc.nat(),
    fc.nat(),
    tree,
    name,
    printer,
    (data, filler, pick, place, added, key, print) => {
      const text = print({ filler, data: [data] });
      const changed = JSON.parse(text);
      const containers = containersIn(changed.data, ["data"]);
      const [container, steps] = containers[pick % containers.length];
      const path = Path.of(...steps);
      let change, method: keyof typeof counts;
      if (Array.isArray(container)) {
        const index = place % (container.length + 2);
        method = index > container.length ? "append" : "insert";
        change = (editor) => editor[method](method === "append" ? path : path.Then(index), added);
        container.splice(index, 0, added);
      } else {
        const members = Object.entries(container);
        fc.pre(members.length > 0);
        const [old] = members[place % members.length];
        method = key !== old && Object.hasOwn(container, key) ? "taken" : "rename";
        change = (editor) => editor.rename(path.Then(old), key);
        for (const [each] of members) delete container[each];
        for (const [each, member] of members) put(container, each === old ? key : each, member);
      }
      counts[method]++;
      for (const json of forms(text))
        expect(attempt(json, change)).toEqual(method === "taken" ? { code: "invalid" } : { text: print(changed) });
    },
  );
  fc.assert(property, runs(3000));
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(10);
});

test("a query appends to, or renames, each of its matches in any text", () => {
  let changes = 0;
  const property = fc.property(document, queries, fc.boolean(), (text, { query, placesIn }: any, renames) => {
    fc.pre(!selectsRoot(query));
    const value = JSON.parse(text);
    const places = placesIn(value);
    const result = attempt(text, (editor) => (renames ? editor.rename(query, "a") : editor.append(query, "new")));
    const paths = new Map<string, any[]>(
      places.filter((place) => place.value !== undefined).map(({ path }) => [JSON.stringify(path), path]),
    );
    const at = (path) => path.reduce((holder, step) => holder[step], value);
    let fits = !places.some(({ issue }) => issue === "wrong_type");
    for (const [holder, step] of [...paths.values()].map((path) => [at(path.slice(0, -1)), path.at(-1)])) {
      if (renames && step === "a") continue;
      fits &&= renames ? !Array.isArray(holder) && !Object.hasOwn(holder, "a") : Array.isArray(holder[step]);
      if (!fits) break;
      if (renames) delete put(holder, "a", holder[step])[step];
      else holder[step].push("new");
      changes++;
    }
    if (!fits) expect(result.code).toBeDefined();
    else if (result.code === undefined || hasUniqueKeys(text)) expect(JSON.parse(result.text)).toEqual(value);
  });
  fc.assert(property, runs(9000));
  expect(changes).toBeGreaterThan(100);
});

test("in untidy text, an edit touches only the bytes of its own value", () => {
  const property = fc.property(document.filter(hasUniqueKeys), fc.nat(), (text, pick) => {
    const pathsIn = (value, path): any[] => [
      path,
      ...(Array.isArray(value) ? [...value.entries()] : isContainer(value) ? Object.entries(value) : []).flatMap(
        ([at, child]) => pathsIn(child, [...path, at]),
      ),
    ];
    const paths = pathsIn(JSON.parse(text), []);
    const path = Path.of(...paths[pick % paths.length]);
    const old = path.into(D.raw()).decode(text);
    for (const json of forms(text)) {
      const marked = edit(json).set(path, "<mark>");
      const [before, after] = marked.text().split('"<mark>"');
      expect(before + old + after).toBe(text);

      if (old.startsWith("{")) {
        const grown = edit(json).set(path.Then("<new>"), [1]);
        expect(path.Then("<new>").decode(grown.text())).toEqual([1]);
        const restored = /^\{\s*\}$/.test(old) ? before + "{}" + after : text;
        expect(grown.remove(path.Then("<new>")).text()).toBe(restored);
      }
      if (path.steps.length > 0) {
        const rest = edit(json).remove(path).text();
        // Its key, its comma and the white space around them may go too.
        const head = before.replace(/,?\s*("(?:[^"\\]|\\.)*"\s*:\s*)?$/s, "").trimEnd();
        const tail = after.replace(/^\s*,?\s*/, "");
        expect([rest.startsWith(head), rest.endsWith(tail)]).toEqual([true, true]);
        expect(rest.slice(head.length, rest.length - tail.length)).toMatch(/^\s*,?\s*$/);
        expect(() => JSON.parse(rest)).not.toThrow();
      }
    }
  });
  fc.assert(property, runs(1500));
});

test("update gives its function what decoding gives, or throws the same issues", async () => {
  const stop = new Error("nothing is to be written");
  await forAllCases({ without: ["repeated keys"] }, ({ decoder, texts }) => {
    for (const text of texts.filter(hasUniqueKeys).map((inner) => `{"a":${inner}}`)) {
      const decoded = Path.of("a").into(decoder).tryDecode(text);
      const given: unknown[] = [];
      const update = () =>
        edit(text).update(Path.of("a"), decoder, (value) => {
          given.push(value);
          throw stop;
        });
      if (decoded.ok) expect(update).toThrow(stop);
      else expect(errorOf(update).issues).toEqual(decoded.error.issues);
      expect(given).toEqual(decoded.ok ? [decoded.value] : []);
    }
  });
});

test("set with a decoder writes what encode does, and an update that changes nothing keeps every byte", async () => {
  let written = 0;
  await forAllCases({ without: [...ONE_WAY, "repeated keys"] }, ({ decoder, texts }) => {
    for (const inner of texts.filter(hasUniqueKeys)) {
      for (const value of resultsOf(decoder, [inner])) {
        const text = `[ 1.0,${inner},"é"]`;
        const same = (given) => given;
        expect(edit(text).update(Path.of(1), decoder, same).text()).toBe(text);
        const [expected, actual] = [
          () => `[ 1.0,${encode(decoder, value)},"é"]`,
          () => edit(`[ 1.0,0,"é"]`).set(Path.of(1), value, decoder).text(),
        ].map(textOrRefusal);
        expect(actual).toBe(expected?.replace(/\p{Cs}/gu, (lone) => JSON.stringify(lone).slice(1, -1)));
        if (actual) written++;
      }
    }
  });
  expect(written).toBeGreaterThan(1500);
});

function textOrRefusal(write): string | undefined {
  try {
    return write();
  } catch (error: any) {
    expect(error.message).toMatch(/^Cannot encode /);
    return undefined;
  }
}

test("damaged text is refused with the issue of decoding", () => {
  const property = fc.property(mutatedBytes, (bytes) => {
    const decoded = D.succeed(0).tryDecode(bytes);
    if (decoded.ok) return;
    for (const where of [Path.of("a"), Path.of().anywhere("a")]) {
      expect(errorOf(() => edit(bytes).set(where, 0)).issues).toEqual(decoded.error.issues);
    }
  });
  fc.assert(property, runs(1500));
});
