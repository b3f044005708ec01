// A service's ordinary day: a list of objects with checks is read whole, and written whole. The sources are "list-N".
import { crowd } from "./crowd.mjs";
import { importDcode, libraries } from "./libraries.mjs";
import { flattened } from "./workload.mjs";

const userAt = (index) => ({
  userId: index + 1,
  displayName: `Customer ${index}`,
  countryCode: ["NO", "DE", "JP"][index % 3],
  isActive: index % 3 > 0,
  creditScore: index * 1.25,
  ...(index % 2 === 0 && { lastNote: 'said "hello"' }),
  tags: ["new", "paid"],
  homeAddress: { cityName: "Oslo", zipCode: index % 5 === 0 ? null : "0150" },
});

const snakeCase = (key) => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
const mapEntries = (object, change) => Object.fromEntries(Object.entries(object).map(change));

/** Eight lists, so that no contender meets the same objects in each call. Each is parsed, as a body would be. */
function workload(source) {
  const count = Number(source.slice("list-".length));
  const lists = Array.from({ length: 8 }, (_, first) => Array.from({ length: count }, (_, at) => userAt(first + at)));
  const texts = lists.map((list) => JSON.stringify(list));
  const renamed = texts.map((text) => text.replace(/"\w+":/g, snakeCase));
  const values = texts.map((text) => JSON.parse(text));
  return { texts, renamed, values, bodies: bodiesOf(values) };
}

const accented = (user) => ({
  ...user,
  displayName: user.displayName.replace("Customer", user.isActive ? "Zoë Müller" : "山田 太郎"),
  homeAddress: { ...user.homeAddress, cityName: "Tromsø" },
});
const backwards = (_, part) =>
  part?.constructor === Object ? Object.fromEntries(Object.entries(part).reverse()) : part;

/** The lists as clients may send them, by the name of their job. */
function bodiesOf(values) {
  const sent = (lists, ...layout) => ({
    inputs: lists.map((list) => Buffer.from(JSON.stringify(list, ...layout))),
    expected: lists,
  });
  return {
    "list body": sent(values),
    "list body, accents": sent(values.map((users) => users.map(accented))),
    "list body, indented": sent(values, null, 2),
    "list body, other order": sent(values, backwards),
    "list body, string": { inputs: values.map((list) => JSON.stringify(list)), expected: values },
  };
}

const bodyJobs = (bodies, run) => mapEntries(bodies, ([name, body]) => [name, { ...body, run }]);
const afterParsing = (bodies, validate) => bodyJobs(bodies, (body) => validate(JSON.parse(body.toString())));

const twoMembers = (users) => users.map(({ userId, countryCode }) => ({ userId, countryCode }));
const twoMembersJob = ({ texts, values }, run) => ({
  "list, two members": reading(bytesOf(texts), values.map(twoMembers), run),
});

const writing = (values, expected, write) => ({ inputs: values, expected, run: (value) => flattened(write(value)) });

const reading = (inputs, expected, run) => ({ inputs, expected, run });
const bytesOf = (texts) => texts.map((text) => Buffer.from(text));
const parsed = (texts) => texts.map((text) => JSON.parse(text));
const validator = (schema) => (value) => schema["~standard"].validate(value).value;

/** `object` makes the decoder of an object from its shape. */
function dcodeList(D, object, id = D.int(), score = D.float64()) {
  return D.array(
    object({
      userId: id.min(1),
      displayName: D.string().min(1).max(100),
      countryCode: D.string().pattern(/^[A-Z]{2}$/),
      isActive: D.bool(),
      creditScore: score.gte(0),
      lastNote: D.string().optional(),
      tags: D.array(D.string()).max(10),
      homeAddress: object({ cityName: D.string(), zipCode: D.string().nullable() }),
    }),
  );
}

/** The names of the jobs end in `suffix`. */
function jobsFor(decoder, encode, texts, values, suffix = "") {
  const jobs = {
    "list body": reading(bytesOf(texts), values, decoder.decode),
    "list value": reading(parsed(texts), values, decoder.decodeValue),
    "list validate": reading(parsed(texts), values, validator(decoder)),
    "list encode": writing(values, texts, (value) => encode(decoder, value)),
  };
  return mapEntries(jobs, ([name, job]) => [name + suffix, job]);
}

async function dcodeJobs(work, isCompiled) {
  const { texts, renamed, values, bodies } = work;
  const { Decoders: D, Field, compile, encode } = await importDcode();
  const list = (...parts) => (isCompiled ? compile(dcodeList(D, ...parts)) : dcodeList(D, ...parts));
  const combined = list((shape) => D.combine(mapEntries(shape, ([key, part]) => [key, Field(snakeCase(key), part)])));
  const snake = D.int().jsonKeys && list((shape) => D.object(shape).jsonKeys("snake_case"));
  const exactly = (user) => ({ ...user, userId: BigInt(user.userId), creditScore: String(user.creditScore) });
  return {
    ...jobsFor(list(D.object), encode, texts, values),
    ...bodyJobs(bodies, list(D.object).decode),
    ...twoMembersJob(work, D.array(D.object({ userId: D.int(), countryCode: D.string() })).decode),
    ...(snake && jobsFor(snake, encode, renamed, values, ", jsonKeys")),
    "list encode, combine": writing(values, renamed, (value) => encode(combined, value)),
    "list body, exact": reading(
      bytesOf(texts),
      values.map((users) => users.map(exactly)),
      list(D.object, D.bigint(), D.decimal()).decode,
    ),
  };
}

async function zodJobs({ texts, values, bodies }, isCompiled) {
  const z = await import("zod");
  const plain = z.array(
    z.object({
      userId: z.int().min(1),
      displayName: z.string().min(1).max(100),
      countryCode: z.string().regex(/^[A-Z]{2}$/),
      isActive: z.boolean(),
      creditScore: z.number().min(0),
      lastNote: z.string().optional(),
      tags: z.array(z.string()).max(10),
      homeAddress: z.object({ cityName: z.string(), zipCode: z.string().nullable() }),
    }),
  );
  const list = isCompiled ? z.compile(plain) : plain;
  return {
    ...afterParsing(bodies, (value) => list.parse(value)),
    "list value": reading(parsed(texts), values, (value) => list.parse(value)),
    "list validate": reading(parsed(texts), values, validator(list)),
    "list encode": writing(values, texts, (value) => JSON.stringify(z.encode(list, value))),
  };
}

/** It gives back the parsed value itself, with any other keys, as TypeBox does too. */
async function arktypeJobs({ bodies }) {
  const { type } = await import("arktype");
  const list = type({
    userId: "number.integer >= 1",
    displayName: "1 <= string <= 100",
    countryCode: /^[A-Z]{2}$/,
    isActive: "boolean",
    creditScore: "number >= 0",
    "lastNote?": "string",
    tags: "string[] <= 10",
    homeAddress: { cityName: "string", zipCode: "string | null" },
  }).array();
  return afterParsing(bodies, (value) => list.assert(value));
}

async function typeBoxJobs({ bodies }) {
  const [{ Type }, { Compile }] = await Promise.all([import("typebox"), import("typebox/compile")]);
  const list = Compile(
    Type.Array(
      Type.Object({
        userId: Type.Integer({ minimum: 1 }),
        displayName: Type.String({ minLength: 1, maxLength: 100 }),
        countryCode: Type.String({ pattern: "^[A-Z]{2}$" }),
        isActive: Type.Boolean(),
        creditScore: Type.Number({ minimum: 0 }),
        lastNote: Type.Optional(Type.String()),
        tags: Type.Array(Type.String(), { maxItems: 10 }),
        homeAddress: Type.Object({ cityName: Type.String(), zipCode: Type.Union([Type.String(), Type.Null()]) }),
      }),
    ),
  );
  return afterParsing(bodies, (value) => (list.Check(value) ? value : undefined));
}

/** It runs no checks, and turns a value of a wrong type into the right one. */
async function fastStringifyJobs({ texts, values }) {
  const { default: build } = await import("fast-json-stringify");
  const { Decoders: D, toJSONSchema } = await importDcode();
  const schema = toJSONSchema(dcodeList(D, D.object), { target: "openapi-3.0" });
  // It writes the required keys first.
  delete schema.items.required;
  return { "list encode": writing(values, texts, build(schema)) };
}

const jobsByContender = {
  "dcode-ts": (work) => dcodeJobs(work, false),
  "dcode-ts compiled": (work) => dcodeJobs(work, true),
  zod: (work) => zodJobs(work, false),
  "z.compile": (work) => zodJobs(work, true),
  arktype: arktypeJobs,
  TypeBox: typeBoxJobs,
  "JSON.parse": (work) => twoMembersJob(work, (bytes) => twoMembers(JSON.parse(bytes.toString()))),
  "fast-json-stringify": fastStringifyJobs,
};

export async function listJobs(contender, source) {
  if (!jobsByContender[contender]) return {};
  if (libraries[contender]) await crowd(await libraries[contender](), contender);
  return jobsByContender[contender](workload(source));
}
