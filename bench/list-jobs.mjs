// A service's ordinary day: a list of objects with checks is read whole, and written whole. The sources are "list-N".
import { crowd } from "./jobs.mjs";
import { importDcode, libraries } from "./libraries.mjs";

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

/** Reading a character makes the engine join the pieces of a text, as sending it would. */
export const flattened = (text) => (Number.isNaN(text.charCodeAt(text.length >> 1)) ? "" : text);

const writing = (values, expected, write) => ({ inputs: values, expected, run: (value) => flattened(write(value)) });

function dcodeList(D, object) {
  return D.array(
    object({
      userId: D.int().min(1),
      displayName: D.string().min(1).max(100),
      countryCode: D.string().pattern(/^[A-Z]{2}$/),
      isActive: D.bool(),
      creditScore: D.float64().min(0),
      lastNote: D.string().optional(),
      tags: D.array(D.string()).max(10),
      homeAddress: object({ cityName: D.string(), zipCode: D.string().nullable() }),
    }),
  );
}

async function dcodeJobs({ texts, renamed, values }) {
  const { Decoders: D, Field, encode } = await importDcode();
  const plain = dcodeList(D, D.object);
  const combined = dcodeList(D, (shape) =>
    D.combine(mapEntries(shape, ([key, decoder]) => [key, Field(snakeCase(key), decoder)])),
  );
  return {
    "list encode": writing(values, texts, (value) => encode(plain, value)),
    "list encode, combine": writing(values, renamed, (value) => encode(combined, value)),
  };
}

async function zodJobs({ texts, values }) {
  const z = await import("zod");
  const list = z.array(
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
  return { "list encode": writing(values, texts, (value) => JSON.stringify(z.encode(list, value))) };
}

const jobsByContender = { "dcode-ts": dcodeJobs, zod: zodJobs };

export async function listJobs(contender, source) {
  if (!jobsByContender[contender]) return {};
  if (libraries[contender]) await crowd(await libraries[contender](), contender);
  return jobsByContender[contender](workload(source));
}
