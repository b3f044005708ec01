// Three JSONPath queries for a document, and the libraries that run them.
import { importDcode } from "./libraries.mjs";
import { lookUp, pickItems } from "./workload.mjs";

const segments = (path) => path.map((step) => (/^[a-z_]\w*$/i.test(step) ? `.${step}` : `['${step}']`)).join("");

function membersNamed(key, value) {
  if (typeof value !== "object" || value === null) return [];
  const own = !Array.isArray(value) && key in value ? [value[key]] : [];
  return [...own, ...Object.values(value).flatMap((inner) => membersNamed(key, inner))];
}

/** Each is a text, and a plain function for the result that is expected. */
function queriesFor(values) {
  const items = pickItems(values[0], { items: 1, fields: 2 });
  if (!items || items.path.some((step) => typeof step === "number")) return {};
  const [tested, wanted] = items.fields.map(({ path }) => path);
  const listIn = (value) => lookUp(value, items.path);
  const sample = lookUp(listIn(values[0])[0], tested);
  const select = (list) => list.map((item) => lookUp(item, wanted));
  return {
    wildcard: [`$${segments(items.path)}[*]${segments(wanted)}`, (value) => select(listIn(value))],
    filter: [
      `$${segments(items.path)}[?(@${segments(tested)} == ${JSON.stringify(sample)})]${segments(wanted)}`,
      (value) => select(listIn(value).filter((item) => lookUp(item, tested) === sample)),
    ],
    descent: [`$.${segments(wanted.slice(-1))}`, (value) => membersNamed(wanted.at(-1), value)],
  };
}

const afterParsing = (fromValue) => ({ fromValue, fromBytes: (bytes) => fromValue(JSON.parse(bytes.toString())) });

/** Each prepares a query as far as its library allows. */
export const queryEngines = {
  async "dcode-ts"(text) {
    const { Decoders, jsonPath } = await importDcode();
    const decoder = jsonPath?.(text).into(Decoders.value());
    return decoder && { fromValue: decoder.decodeValue, fromBytes: decoder.decode };
  },
  async "jsonpath-plus"(path) {
    const { JSONPath } = await import("jsonpath-plus");
    return afterParsing((json) => JSONPath({ path, json }));
  },
  async "json-p3"(text) {
    const query = (await import("json-p3")).jsonpath.compile(text);
    return afterParsing((value) => query.query(value).values());
  },
  async "jsonpath-rfc9535"(text) {
    const { query } = await import("jsonpath-rfc9535");
    return afterParsing((value) => query(value, text));
  },
};

export async function queryJobs(contender, { buffers, values }) {
  const jobs = {};
  for (const [name, [text, select]] of Object.entries(queriesFor(values))) {
    const engine = await queryEngines[contender](text);
    if (!engine) continue;
    // The RFC leaves the order of a descent open.
    const common = { expected: values.map(select), anyOrder: name === "descent" };
    jobs[`${name}, bytes`] = { ...common, inputs: buffers, run: engine.fromBytes };
    jobs[`${name}, value`] = { ...common, inputs: values, run: engine.fromValue };
  }
  return jobs;
}
