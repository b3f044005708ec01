// Changing a document and writing it out again. Each library's result must mean the same.
import { importDcode } from "./libraries.mjs";
import { flattened, lookUp } from "./workload.mjs";

const NEW_VALUE = "****";

function assign(value, path) {
  lookUp(value, path.slice(0, -1))[path.at(-1)] = NEW_VALUE;
  return value;
}

function removeEvery(value, key) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    for (const item of value) removeEvery(item, key);
  } else {
    delete value[key];
    for (const other in value) removeEvery(value[other], key);
  }
  return value;
}

/** The peers give a string even for bytes, so they are spared the encoding that a server would add. */
const byParsing = ({ parse, stringify }) => ({
  set: (path) => (json) => flattened(stringify(assign(parse(json.toString()), path))),
  remove: (key) => (json) => flattened(stringify(removeEvery(parse(json.toString()), key))),
});

const editors = {
  "JSON.parse": () => byParsing(JSON),
  "lossless-json": async () => ({ set: byParsing(await import("lossless-json")).set }),
  async "jsonc-parser"() {
    const { applyEdits, modify } = await import("jsonc-parser");
    const setIn = (text, path) => flattened(applyEdits(text, modify(text, path, NEW_VALUE, {})));
    return { set: (path) => (json) => setIn(json.toString(), path) };
  },
  async "dcode-ts"() {
    const { edit, Path } = await importDcode();
    const editing = (method, where) => (json) => {
      const editor = edit(json)[method](where, NEW_VALUE);
      return typeof json === "string" ? flattened(editor.text()) : editor.bytes();
    };
    return (
      edit && {
        set: (path) => editing("set", Path.of(...path)),
        remove: (key) => editing("remove", Path.of().anywhere(key)),
      }
    );
  },
};

export async function editJobs(contender, { buffers, strings, values, few }) {
  const { set, remove } = (await editors[contender]?.()) ?? {};
  if (!set) return {};
  const { path } = few[1];
  const absent = [Array.isArray(values[0]) ? values[0].length : "added"];
  const key = path.findLast((step) => typeof step === "string");
  const job = (inputs, run, change) => ({
    inputs,
    run,
    expected: strings.map((text) => change(JSON.parse(text))),
    meaningOf: (json) => JSON.parse(Buffer.from(json).toString()),
  });
  return {
    "edit set, bytes": job(buffers, set(path), (value) => assign(value, path)),
    "edit set, string": job(strings, set(path), (value) => assign(value, path)),
    "edit add": job(buffers, set(absent), (value) => assign(value, absent)),
    "edit remove": remove && key !== undefined && job(buffers, remove(key), (value) => removeEvery(value, key)),
  };
}
