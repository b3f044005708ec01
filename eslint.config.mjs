import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** The folders of src/, lowest first. Each may import only from those before it. */
const layers = [
  ...["support", "errors", "scan", "nodes", "select", "input", "evaluate", "report", "decode", "schema", "api"],
  ...[
    "jsonpath",
    "compile",
    "encode",
    "publish",
    "go",
    "streams",
    "incremental",
    "edit",
    "store",
    "server",
    "testing",
    "cli",
  ],
];

/** Evaluators do not know what scanned input looks like. They ask input/access.ts. */
const hidden = { evaluate: ["**/scan/*", "**/input/span*", "**/input/partial-object*", "**/input/partial-array*"] };

const importsPointDown = layers.slice(0, -1).map((layer, index) => {
  const patterns = [...layers.slice(index + 1).map((higher) => `**/${higher}/**`), ...(hidden[layer] ?? [])];
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default defineConfig(
  globalIgnores(["dist", "coverage"]),
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["src/**"],
    extends: [ts.configs.strictTypeChecked],
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "@typescript-eslint/only-throw-error": ["error", { allow: ["Halt"] }],
      "@typescript-eslint/no-extraneous-class": ["error", { allowStaticOnly: true }],
      // An evaluator fails with `return run.fail(…)`.
      "@typescript-eslint/no-confusing-void-expression": "off",
      // Bytes are compared with the members of a const enum, which the compiler inlines.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      // Sets of flags are const enums too.
      "@typescript-eslint/no-unsafe-enum-assignment": "off",
      // Static members and the run methods use no `this`, so that they can be destructured.
      "@typescript-eslint/unbound-method": ["error", { ignoreStatic: true }],
    },
  },
  importsPointDown,
  // To TypeScript, all of AssemblyScript's integer types are `number`. Its own compiler checks them.
  { files: ["kernel/*.ts"], extends: [ts.configs.disableTypeChecked] },
  // These are type-checked against the packed package, by .ci/package.mjs.
  { files: [".ci/**/*.[cm]ts"], extends: [ts.configs.recommended] },
  { files: ["src/**/*.d.ts"], rules: { "@typescript-eslint/no-empty-object-type": "off" } },
  {
    // Tests carry no annotations, and pass wrong arguments on purpose.
    files: ["__tests__/**/*.ts"],
    rules: Object.fromEntries(
      ["argument", "assignment", "call", "member-access", "return"]
        .map((kind) => `no-unsafe-${kind}`)
        .concat("no-explicit-any", "unbound-method", "require-await")
        .map((rule) => [`@typescript-eslint/${rule}`, "off"]),
    ),
  },
);
