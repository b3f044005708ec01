// A Jest configuration that tests dist/ instead of the source, since the build renames internal properties.
import { readFileSync } from "node:fs";

const { jest } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

export default {
  ...jest,
  rootDir: "..",
  // These spy on the modules of the source.
  testPathIgnorePatterns: ["/select/"],
  moduleNameMapper: {
    ...jest.moduleNameMapper,
    "^dcode-ts$": "<rootDir>/dist/server.cjs",
    "^dcode-ts/testing$": "<rootDir>/dist/testing.cjs",
  },
};
