// Derives what to read from any document by fixed rules, so that no job is picked to suit a file.

const kindOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
const isScalar = (value) => value !== undefined && typeof value !== "object";

export const lookUp = (value, path) => path.reduce((inner, step) => inner?.[step], value);

function* places(value, path = []) {
  yield [path, value];
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    yield* places(inner, [...path, key]);
  }
}

const spread = (list, count) =>
  Array.from({ length: count }, (_, index) => list[Math.floor(((index + 0.5) * list.length) / count)]);

/** `count` scalars that every one of `values` has, spread evenly through the document. */
export function pickScalars(values, count, wanted = isScalar) {
  const shared = [...places(values[0])].filter(
    ([path, value]) => wanted(value, path) && values.every((other) => typeof lookUp(other, path) === typeof value),
  );
  return shared.length === 0 ? undefined : spread(shared, count).map(([path, value]) => ({ path, type: typeof value }));
}

/** The longest (in text) array of at least that many objects, and that many scalars of its items. */
export function pickItems(value, counts = { items: 10, fields: 3 }) {
  const [largest] = [...places(value)]
    .filter(
      ([, list]) =>
        Array.isArray(list) && list.length >= counts.items && list.every((item) => kindOf(item) === "object"),
    )
    .map(([path, list]) => ({ path, list, size: JSON.stringify(list).length }))
    .sort((a, b) => b.size - a.size);
  if (!largest) return undefined;
  const fields = pickScalars(
    largest.list,
    200,
    (part, path) => isScalar(part) && path.every((step) => typeof step === "string"),
  );
  const distinct = [...new Map(fields?.map((field) => [field.path.join(), field])).values()];
  return distinct.length < counts.fields ? undefined : { path: largest.path, fields: spread(distinct, counts.fields) };
}

/** A library's schema for all of `values`, every key included. */
export function schemaOf(values, build) {
  const ofKind = (kind) => values.filter((value) => kindOf(value) === kind);
  const options = [...new Set(values.map(kindOf))].sort().flatMap((kind) => {
    if (kind === "array") return [arraySchemaOf(ofKind(kind), build)];
    if (kind === "object") return [objectSchemaOf(ofKind(kind), build)];
    return kind === "null" ? [] : [build[kind]()];
  });
  if (options.length === 0) return build.null();
  const schema = options.length === 1 ? options[0] : build.union(options);
  return values.includes(null) ? build.nullable(schema) : schema;
}

function arraySchemaOf(arrays, build) {
  const items = arrays.flat();
  const isRow = arrays.length >= 10 && arrays.every(({ length }) => length === arrays[0].length);
  if (!isRow || new Set(items.map(kindOf)).size < 2) return build.array(schemaOf(items, build));
  return build.tuple(
    arrays[0].map((_, index) =>
      schemaOf(
        arrays.map((array) => array[index]),
        build,
      ),
    ),
  );
}

function objectSchemaOf(objects, build) {
  const keys = [...new Set(objects.flatMap(Object.keys))];
  const keyedById = keys.length > 0 && keys.every((key) => /^\d+$/.test(key));
  if (keyedById) return build.record(schemaOf(objects.flatMap(Object.values), build));
  return build.object(
    keys.map((key) => {
      const present = objects.filter((object) => key in object).map((object) => object[key]);
      return { key, schema: schemaOf(present, build), optional: present.length < objects.length };
    }),
  );
}

/** A copy of `value` with only the given fields. */
export function prune(value, fields) {
  const copy = {};
  for (const { path } of fields) {
    path.slice(0, -1).reduce((inner, key) => (inner[key] ??= {}), copy)[path.at(-1)] = lookUp(value, path);
  }
  return copy;
}

/** Reading a character makes the engine join the pieces of a text, as sending it would. */
export const flattened = (text) => (Number.isNaN(text.charCodeAt(text.length >> 1)) ? "" : text);
