// Tries the package as its users get it. The git URL installs the last commit.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { runWithNodeAtLeast } from "./node-versions.mjs";
import { compilers, pack, project, root, run, strict } from "./scratch.mjs";

function check(title, body) {
  const note = body();
  console.log(`ok: ${title}${note ? ` (${note})` : ""}`);
}

const [, firstSnippet] = /```ts\n(.*?)```/s.exec(readFileSync(`${root}/README.md`, "utf8"));
const example = firstSnippet.replace(/^(.*); \/\/ => .*$/m, "console.log($1);");

function runExample(folder) {
  writeFileSync(`${folder}/example.mjs`, example);
  writeFileSync(`${folder}/example.cjs`, example.replace(/import (.*) from (".*")/, "const $1 = require($2)"));
  for (const file of ["example.mjs", "example.cjs"]) assert.equal(run(folder, "node", file), "rain\n");
  const script = 'console.log(require("dcode-ts").Decoders.array(require("dcode-ts").Int()))';
  assert.equal(run(folder, "node", "--eval", script), "Decoder array(int())\n");
}

const tarball = pack();

/** A project with the tarball, these packages and the files of consumer/. */
function consumer(name, ...packages) {
  const folder = project(name, tarball, ...packages);
  cpSync(`${root}/.ci/consumer`, folder, { recursive: true });
  return folder;
}

const plain = consumer("plain", ...Object.values(compilers));
// npm 12 refuses a git URL without this option.
const git = project("git", "--allow-git=all", `git+${pathToFileURL(root)}`);
const jest = consumer(
  "jest",
  "typescript@6",
  "jest@30",
  "jest-environment-jsdom@30",
  "@types/jest@30",
  "@jest/globals@30",
);

check("the README's example runs from the tarball, by import and require", () => runExample(plain));
check("and from the git URL", () => runExample(git));

for (const [source, folder] of Object.entries({ tarball: plain, "git URL": git })) {
  check(`the command drafts a decoder that runs, installed from the ${source}`, () => {
    const { version } = JSON.parse(readFileSync(`${folder}/node_modules/dcode-ts/package.json`, "utf8"));
    // `--no` keeps npx from looking for the package in a registry.
    assert.equal(run(folder, "npx", "--no", "--", "dcode-ts", "--version"), `${version}\n`);
    run(folder, "sh", "-c", `echo '{"id":9007199254740993}' | npx --no dcode-ts draft > order.mjs`);
    const script = `import order from "./order.mjs"; console.log(order.decode('{"id":7}'));`;
    assert.equal(run(folder, "node", "--input-type=module", "--eval", script), "{ id: 7n }\n");
  });
}

check("the links of the README and of docs/ live in an installed copy", () => {
  const installed = `${plain}/node_modules/dcode-ts`;
  const pages = ["README.md", ...readdirSync(`${root}/docs`).map((name) => `docs/${name}`)];
  const targets = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const links = readFileSync(`${installed}/${page}`, "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g);
      return Array.from(links, ([, target]) => `${dirname(page)}/${target}`);
    });
  assert.ok(targets.includes("./docs/api.md"));
  assert.deepEqual(
    targets.filter((target) => !existsSync(`${installed}/${target}`)),
    [],
  );
  return `${targets.length} links`;
});

check("publint", () => void run(root, "npx", "publint", "--strict", tarball));
check("@arethetypeswrong/cli", () => void run(root, "npx", "attw", tarball));
check("the two builds work with each other", () => void run(plain, "node", "both-builds.mjs"));

check("a stack trace shows the source's names, in both builds", () => {
  const [imported, required] = JSON.parse(run(plain, "node", "stack-trace.mjs"));
  // A class and two of its methods, from src/decode/runner.ts.
  for (const stack of [imported, required]) assert.match(stack, /at Runner\.onInput .*at Runner\.onText /s);
});

check("it runs where code generation is forbidden, and prints nothing about it", () => {
  const options = { cwd: plain, encoding: "utf8" };
  const { stdout, stderr } = spawnSync("node", ["--disallow-code-generation-from-strings", "smoke.mjs"], options);
  assert.equal(stdout + stderr, "passed, not compiled\n");
});

const strictly = ["--noEmit", ...strict];

for (const compiler of Object.keys(compilers)) {
  check(`the types compile with no DOM, Node or test runner types: ${compiler}`, () => {
    const tsc = (...args) => run(plain, "node", `node_modules/${compiler}/bin/tsc`, ...args);
    tsc(...strictly, "--lib", "es2022", "types.mts", "types.cts");
    return tsc("--version").trim();
  });

  for (const [format, letter] of Object.entries({ ESM: "m", CommonJS: "c" })) {
    check(`a library with generic functions can write its declarations: ${compiler}, ${format}`, () => {
      const [source, output] = ["source", "output"].map((name) => `${plain}/${name}-${compiler}-${format}`);
      const tsc = (...args) =>
        run(plain, "node", `node_modules/${compiler}/bin/tsc`, ...strict, "--lib", "es2022", ...args);
      const copy = (name, folder) => {
        const text = readFileSync(`${plain}/library/${name}.mts`, "utf8");
        mkdirSync(folder, { recursive: true });
        writeFileSync(`${folder}/${name}.${letter}ts`, text.replace(".mjs", `.${letter}js`));
        return `${folder}/${name}.${letter}ts`;
      };
      // One at a time: the compiler can name a type through an import of any file that it has read.
      for (const name of ["generic", "test-tools"]) tsc("--declaration", "--outDir", output, copy(name, source));
      tsc("--noEmit", copy("user", output), `${output}/test-tools.d.${letter}ts`);
    });
  }
}

check("the matchers are typed for @types/jest and @jest/globals, without Vitest", () => {
  run(jest, "npx", "tsc", ...strictly, "--skipLibCheck", "--types", "jest", "global-expect.cts");
  run(jest, "npx", "tsc", ...strictly, "--skipLibCheck", "jest-globals.mts");
});

check("it works in Jest's jsdom environment with no set-up", () => void run(jest, "npx", "jest", "jsdom.test.cjs"));

/** Follows docs/testing.md: saves its samples, runs its command, and saves its test. */
function writeTestingGuide(folder) {
  const page = readFileSync(`${root}/docs/testing.md`, "utf8");
  const blocks = (language) =>
    Array.from(page.matchAll(RegExp(`\`{3}${language}\n(.*?)\`{3}`, "gs")), ([, code]) => code);
  writeFileSync(`${folder}/orders.jsonl`, blocks("json")[0]);
  run(folder, "sh", "-c", blocks("sh")[0].replace("npx", "npx --no"));
  writeFileSync(`${folder}/order.test.ts`, blocks("typescript").at(-1));
}

for (const major of [3, 4, 5]) {
  check(`the matchers work in Vitest ${major}, with their types`, () => {
    const folder = consumer(`vitest-${major}`, "typescript@6", `vitest@${major}`);
    // Vitest 5 does not run on Node 20.
    const vitest = (...args) => runWithNodeAtLeast(major >= 5 ? 24 : 20, folder, "npx", "vitest", ...args);
    const tsc = (...args) => run(folder, "npx", "tsc", ...strictly, "--skipLibCheck", ...args);
    tsc("vitest.test.mts");
    tsc("vitest.test.mts", "--module", "preserve");
    tsc("global-expect.cts", "--types", "vitest/globals");
    writeTestingGuide(folder);
    assert.match(vitest("run", "--no-color", "vitest.test", "order.test"), /Test Files +2 passed/);
    return vitest("--version").trim();
  });
}

function bundle(contents, platform = "browser") {
  const options = { stdin: { contents, resolveDir: plain }, bundle: true, minify: true, format: "esm", write: false };
  return buildSync({ ...options, platform }).outputFiles[0].text;
}

const bundleOf = (names, platform) => bundle(`export { ${names} } from "dcode-ts";`, platform);
const sizeOf = (text) => `${gzipSync(text, { level: 9 }).length} bytes, minified and gzipped`;

/** Each feature is known by texts or names of members that only it has, and that a minifier keeps. */
const FEATURES = {
  JSONPath: /takes a query/,
  streams: /maxBytes/,
  encode: /Cannot encode/,
  edit: /root cannot be removed|isTaken|endedFrame|repeatsIn|\.splices/,
  store: /non-empty-list/,
  OpenAPI: /where no schema belongs/,
  incremental: /No chunk may follow/,
  kernel: /WebAssembly/,
  // Any use of the constructor `Function`, however it is called.
  "generated code": /\bFunction\b(?!\.prototype)/,
};
const featuresIn = (text) => Object.keys(FEATURES).filter((name) => FEATURES[name].test(text));
/** A text that stands once in the part of the library that every decoder needs. */
const CORE = /a number cannot have a leading zero/g;

check("the README's example bundles without any feature that it does not use", () => {
  assert.deepEqual(featuresIn(bundle('export * from "dcode-ts";', "node")), Object.keys(FEATURES));
  assert.deepEqual(featuresIn(bundle(example)), []);
  return sizeOf(bundle(example));
});

check("on a server it has the kernel and generated code", () =>
  assert.deepEqual(featuresIn(bundle(example, "node")), ["kernel", "generated code"]),
);

check("a browser's bundle has no kernel, and generates code only if it imports compile", () => {
  const others = Object.keys(createRequire(`${plain}/`)("dcode-ts")).filter((name) => name !== "compile");
  const withoutCompile = bundle(`export { ${others} } from "dcode-ts"; export * from "dcode-ts/testing";`);
  assert.deepEqual(featuresIn(withoutCompile), [
    "JSONPath",
    "streams",
    "encode",
    "edit",
    "store",
    "OpenAPI",
    "incremental",
  ]);
  assert.deepEqual(featuresIn(bundleOf("compile")), ["generated code"]);
});

/** The calls for which Next.js, with webpack, refuses to build a middleware or an edge route. */
const REFUSED_BY_NEXT = /\b(new Function\b|(Function|eval|WebAssembly\.compile)\()/g;

check("no file has a call that Next.js refuses in a middleware", () => {
  // Next.js looks at whole files, before it drops what is unused. Minifying takes out the comments.
  const refusedIn = (source) => transformSync(source, { minify: true }).code.match(REFUSED_BY_NEXT) ?? [];
  assert.equal(refusedIn("function unused(a) { new Function(a); Function(a); eval(a); } // eval(a)").length, 3);
  const dist = `${plain}/node_modules/dcode-ts/dist`;
  const files = readdirSync(dist).filter((name) => /\.[cm]js$/.test(name));
  assert.ok(files.includes("core.mjs"));
  for (const name of files) {
    const calls = refusedIn(readFileSync(`${dist}/${name}`, "utf8"));
    assert.deepEqual(calls, [], `dist/${name} has ${calls.join(" and ")}`);
  }
  return `${files.length} files`;
});

check("encode and JSONPath do not bring edit", () =>
  assert.deepEqual(featuresIn(bundleOf("encode, jsonPath")), ["JSONPath", "encode"]),
);

check("toJSONSchema does not bring OpenAPI", () =>
  assert.ok(!featuresIn(bundleOf("toJSONSchema")).includes("OpenAPI")),
);

check("DecodeError bundles alone", () => {
  const text = bundleOf("DecodeError");
  assert.equal(text.match(CORE), null);
  return sizeOf(text);
});

check("the test tools bring no second copy of the library", () =>
  assert.equal(bundle('export * from "dcode-ts"; export * from "dcode-ts/testing";').match(CORE).length, 1),
);

check("dcode-ts/go brings no second copy either, and marshal only if it is used", () => {
  assert.equal(bundle('export { First } from "dcode-ts"; export * from "dcode-ts/go";').match(CORE).length, 1);
  assert.deepEqual(featuresIn(bundle('export { struct, string } from "dcode-ts/go";')), []);
  assert.deepEqual(featuresIn(bundle('export { struct } from "dcode-ts/go";', "node")), ["kernel", "generated code"]);
});

check("the command drafts Go structs that compile and run, in both builds", () => {
  const files = ["generated.go", "types.go"].map((name) => `${root}/__tests__/fixtures/go-port/${name}`);
  const draft = run(plain, "npx", "--no-install", "dcode-ts", "draft", ...files);
  for (const extension of ["mts", "cts"]) {
    writeFileSync(
      `${plain}/structs.${extension}`,
      `${draft}\nexport const text = go.marshal(Extra, Extra.decode('{"note":"<"}'));`,
    );
  }
  for (const compiler of Object.keys(compilers)) {
    run(plain, "node", `node_modules/${compiler}/bin/tsc`, ...strict, "--declaration", "structs.mts", "structs.cts");
  }
  for (const file of ["./structs.mjs", "./structs.cjs"]) {
    assert.equal(
      run(plain, "node", "-e", `import("${file}").then(({ text }) => console.log(text))`),
      '{"Note":"\\u003c","Count":0}\n',
    );
  }
});

check("the examples in docs/ run", () => {
  assert.match(run(root, "npm", "run", "example"), /Hello-World.*found a similar key, "created_at"/s);
  assert.match(run(root, "npm", "run", "example:answer"), /"summary":"Make"}.*"cost":"4.50".*Checked/s);
  assert.match(run(root, "node", "docs/examples/lines.mjs"), /skipped.*skipped.*100%.*sum: 1250000/s);
});
