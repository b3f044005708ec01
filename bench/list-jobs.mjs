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
  return { texts, renamed, values };
}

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

async function dcodeJobs({ texts, renamed, values }, isCompiled) {
  const { Decoders: D, Field, compile, encode } = await importDcode();
  const list = (...parts) => (isCompiled ? compile(dcodeList(D, ...parts)) : dcodeList(D, ...parts));
  const combined = list((shape) => D.combine(mapEntries(shape, ([key, part]) => [key, Field(snakeCase(key), part)])));
  const snake = D.int().jsonKeys && list((shape) => D.object(shape).jsonKeys("snake_case"));
  const exactly = (user) => ({ ...user, userId: BigInt(user.userId), creditScore: String(user.creditScore) });
  return {
    ...jobsFor(list(D.object), encode, texts, values),
    ...(snake && jobsFor(snake, encode, renamed, values, ", jsonKeys")),
    "list encode, combine": writing(values, renamed, (value) => encode(combined, value)),
    "list body, exact": reading(
      bytesOf(texts),
      values.map((users) => users.map(exactly)),
      list(D.object, D.bigint(), D.decimal()).decode,
    ),
  };
}

async function zodJobs({ texts, values }, isCompiled) {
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
    "list body": reading(bytesOf(texts), values, (bytes) => list.parse(JSON.parse(bytes.toString()))),
    "list value": reading(parsed(texts), values, (value) => list.parse(value)),
    "list validate": reading(parsed(texts), values, validator(list)),
    "list encode": writing(values, texts, (value) => JSON.stringify(z.encode(list, value))),
  };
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
  "fast-json-stringify": fastStringifyJobs,
};

export async function listJobs(contender, source) {
  if (!jobsByContender[contender]) return {};
  if (libraries[contender]) await crowd(await libraries[contender](), contender);
  return jobsByContender[contender](workload(source));
}
