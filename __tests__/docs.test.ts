import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import ts from "typescript";
import { programsOf } from "./helpers/snippets.js";
import { errorsIn, programOf, root } from "./helpers/typecheck.js";

const pages = ["README.md", ...readdirSync(`${root}/docs`).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const read = (page) => readFileSync(`${root}/${page}`, "utf8");
const snippets = pages.flatMap((page) => programsOf(read(page)).map((code, index) => [`${page}.${index}.ts`, code]));
const program = programOf([], Object.fromEntries(snippets));
// Snippets run as files, since `new Function` may be forbidden.
const scratch = `${root}/node_modules/.cache/snippets`;
mkdirSync(`${scratch}/docs`, { recursive: true });

describe.each(snippets)("%s", (name, code) => {
  test("type-checks", () => {
    expect(errorsIn(program, `${root}/${name}`)).toEqual([]);
  });

  test("runs, and gives the results that it shows", async () => {
    expect.hasAssertions();
    const body = ts.transpile(code, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
    writeFileSync(`${scratch}/${name}.cjs`, `module.exports = async (exports) => {${body}};`);
    await jest.requireActual(`${scratch}/${name}.cjs`)({});
  });
});

/** The anchor that GitHub gives each heading. */
const anchorsOf = (markdown) =>
  Array.from(markdown.matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("%s links to files and headings that exist", (page) => {
  const isBroken = (link) => {
    const [file, anchor] = link.split("#");
    const target = file ? `${dirname(page)}/${file}` : page;
    return !existsSync(`${root}/${target}`) || (anchor && !anchorsOf(read(target)).includes(anchor));
  };
  const links = Array.from(read(page).matchAll(/\]\((?!https?:)([^)]+)/g), ([, link]) => link);
  expect(links.filter(isBroken)).toEqual([]);
});
