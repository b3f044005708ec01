// Each library behind one vocabulary. `parser` turns a schema into a function that throws on bad input.

const shapeOf = (members, optional) =>
  Object.fromEntries(members.map((member) => [member.key, member.optional ? optional(member.schema) : member.schema]));

/** This checkout's build, or the one that the process is to stand in for it. */
export const importDcode = () => import(process.env.DCODE_BUILD ?? "../dist/server.mjs");

async function dcode(compiled) {
  const { Decoders: D, compile, encode } = await importDcode();
  return {
    ...{ string: D.string, number: D.float64, boolean: D.bool, array: D.array, record: D.dict, union: D.oneOf },
    tuple: D.tuple,
    encode,
    null: () => D.literal(null),
    nullable: (inner) => inner.nullable(),
    object: (members) => D.object(shapeOf(members, (inner) => inner.optional())),
    parser: (decoder) => (compiled ? compile(decoder) : decoder).decodeValue,
    issuesOf: (decoder) => (bytes) => decoder.tryDecode(bytes).error.issues,
    canCheck: "min" in D.string(),
  };
}

async function zod(compiled) {
  const z = await import("zod");
  return {
    ...z,
    record: (inner) => z.record(z.string(), inner),
    object: (members) => z.object(shapeOf(members, z.optional)),
    issuesOf: (schema) => (bytes) => schema.safeParse(JSON.parse(bytes.toString())).error.issues,
    canCheck: true,
    parser(schema) {
      const ready = compiled ? z.compile(schema) : schema;
      return (value) => ready.parse(value);
    },
  };
}

async function valibot() {
  const v = await import("valibot");
  return {
    ...v,
    record: (inner) => v.record(v.string(), inner),
    object: (members) => v.object(shapeOf(members, v.optional)),
    parser: v.parser,
  };
}

async function sury() {
  const S = await import("sury");
  return {
    ...{ string: () => S.string, number: () => S.number, boolean: () => S.boolean, null: () => S.schema(null) },
    ...{ array: S.array, record: S.record, union: S.union, tuple: S.schema },
    nullable: (inner) => S.union([inner, S.schema(null)]),
    object: (members) => S.schema(shapeOf(members, S.optional)),
    parser: (schema) => S.parseOrThrow(schema),
  };
}

async function arktype() {
  const { type } = await import("arktype");
  return {
    ...Object.fromEntries(["string", "number", "boolean", "null"].map((name) => [name, () => type(name)])),
    array: (inner) => inner.array(),
    tuple: (items) => type(items),
    record: (inner) => type({ "[string]": inner }),
    union: (options) => options.reduce((a, b) => a.or(b)),
    nullable: (inner) => inner.or("null"),
    object: (members) => type(Object.fromEntries(members.map((m) => [m.key + (m.optional ? "?" : ""), m.schema]))),
    parser: (schema) => (value) => schema.assert(value),
  };
}

async function decoders() {
  const d = await import("decoders");
  return {
    ...{ string: () => d.string, number: () => d.number, boolean: () => d.boolean, null: () => d.null_ },
    ...{ array: d.array, record: d.record, nullable: d.nullable },
    tuple: (items) => d.tuple(...items),
    union: (options) => d.either(...options),
    object: (members) => d.object(shapeOf(members, d.optional)),
    parser: (decoder) => (value) => decoder.verify(value),
  };
}

export const libraries = {
  "dcode-ts": () => dcode(false),
  "dcode-ts compiled": () => dcode(true),
  zod: () => zod(false),
  "z.compile": () => zod(true),
  valibot,
  arktype,
  sury,
  decoders,
};
