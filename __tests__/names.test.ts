import { readdirSync, readFileSync } from "node:fs";

const source = `${__dirname}/../src`;

test("no two files of the source export the same name", () => {
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((file) => /(?<!\.d)\.ts$/.test(file));
  const names = files.flatMap((file) => {
    const declarations = readFileSync(`${source}/${file}`, "utf8").matchAll(
      /^export (?:async |const |abstract )?(?:class|const|enum|function\*?|interface|type) (\w+)/gm,
    );
    return [...new Set(Array.from(declarations, ([, name]) => name))];
  });
  expect(names).toContain("Scanner");
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});
