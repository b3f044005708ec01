// A rollup plugin that does what a user's minifier cannot: it writes constants into their uses, shortens the names of
// internal properties, and puts similar modules side by side. Together that takes over 2 KB off a gzipped bundle.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { minify_sync as minify } from "terser";

const listed = readFileSync(new URL("internal-names.txt", import.meta.url), "utf8");
const names = listed.replace(/^#.*/gm, "").match(/\w+/g);

/** Frequent letters first, as minifiers choose them for variables. That compresses best. */
const LETTERS = [..."etnrsioaucldfhpmgybvwxkSEOTAjNCIMLPRDFUBqJzKWHVGYXZQ_$"];
const REAL_NAMES = ["ap", "at", "gt", "id", "io", "is", "lt", "of", "ok", "on"];
const common = LETTERS.slice(0, 18);
const pairs = common.flatMap((second) => common.map((first) => first + second));
const shortNames = [...LETTERS, ...pairs].filter((name) => !REAL_NAMES.includes(name));
if (names.length > shortNames.length) throw new Error("There are more names than short ones; widen `common`");

/** Modules come out in the order in which they are first imported. */
const FOLDERS = ["scan", "input", "select", "evaluate", "nodes", "report", "decode", "schema", "api"];

export const shrink = {
  name: "shrink",
  transform(code, file) {
    if (!this.getModuleInfo(file).isEntry) return null;
    const filesIn = (folder) =>
      readdirSync(`src/${folder}`)
        .sort()
        .map((name) => resolve("src", folder, name));
    return (
      FOLDERS.flatMap(filesIn)
        .map((module) => `import ${JSON.stringify(module)};`)
        .join("") + code
    );
  },
  renderChunk(code, _, { format }) {
    return minify(code, {
      ecma: 2022,
      module: format === "es",
      toplevel: true,
      // Functions keep their names, and are not inlined, so that a stack trace can still be read.
      keep_fnames: true,
      keep_classnames: true,
      compress: {
        passes: 3,
        pure_getters: true,
        sequences: false,
        lhs_constants: false,
        inline: 0,
        reduce_funcs: false,
      },
      mangle: { toplevel: false, properties: { builtins: true, regex: new RegExp(`^(${names.join("|")})$`) } },
      // Every chunk of both formats gets the same names from this.
      nameCache: { props: { props: Object.fromEntries(names.map((name, index) => [`$${name}`, shortNames[index]])) } },
      format: { beautify: true, preserve_annotations: true, comments: false },
    }).code;
  },
};
