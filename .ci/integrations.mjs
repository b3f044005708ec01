// Type-checks and runs integrations/ on the packed package, with the libraries that take a schema or give a form.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { runWithNodeAtLeast } from "./node-versions.mjs";
import { copyOfProject, pack, root } from "./scratch.mjs";

const folder = copyOfProject(`${root}/.ci/integrations`, pack());
cpSync(`${folder}/node_modules/dcode-ts/docs/examples/shop`, `${folder}/shop`, { recursive: true });
const recipes = readFileSync(`${folder}/node_modules/dcode-ts/docs/recipes.md`, "utf8");
writeFileSync(`${folder}/fastify-recipe.mts`, /## Fastify.*?```typescript\n(.*?)```/s.exec(recipes)[1]);
writeFileSync(`${folder}/rows-recipe.mts`, /## Rows from a database.*?```typescript\n(.*?)```/s.exec(recipes)[1]);

const manifest = (path) => JSON.parse(readFileSync(`${folder}/${path}/package.json`, "utf8"));
for (const name of Object.keys(manifest(".").devDependencies)) {
  console.log(`${name} ${manifest(`node_modules/${name}`).version}`);
}
// Some of them need a newer Node than this package does.
console.log(runWithNodeAtLeast(24, folder, "npm", "test"));
