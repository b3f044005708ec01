// Compares the built types with the reports in .ci/api/. With --update, it writes the reports instead.
// A program written against a release must keep compiling, so read each line that a report loses or changes.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { root, scratch } from "./scratch.mjs";

const update = process.argv.includes("--update");
const reports = `${root}/.ci/api`;

function configOf(entry, includeForgottenExports) {
  const mainEntryPointFilePath = `${root}/dist/types/${entry}.d.ts`;
  const compilerOptions = { strict: true, module: "node16", lib: ["es2022"], types: [] };
  return ExtractorConfig.prepare({
    packageJsonFullPath: `${root}/package.json`,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [mainEntryPointFilePath] } },
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: reports,
        reportTempFolder: scratch,
        includeForgottenExports,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: {
          default: { logLevel: "error" },
          "ae-missing-release-tag": { logLevel: "none" },
          "ae-undocumented": { logLevel: "none" },
        },
        // The comments are JSDoc, and not TSDoc.
        tsdocMessageReporting: { default: { logLevel: "none" } },
      },
    },
  });
}

/** Checks or updates one entry point's report. Its signatures may name the `excused` without exporting them. */
function report(entry, { excused, includeForgottenExports }) {
  const { errorCount, apiReportChanged } = Extractor.invoke(configOf(entry, includeForgottenExports), {
    localBuild: update,
    messageCallback(message) {
      const isExcused =
        message.messageId === "ae-forgotten-export" && excused.includes(/"(\w+)"/.exec(message.text)[1]);
      if (isExcused || message.messageId.startsWith("console-")) message.logLevel = "none";
    },
  });
  const file = `${entry}.api.md`;
  assert.equal(errorCount, 0, `The types of ${entry}.ts have the errors above.`);
  if (apiReportChanged && !update) {
    spawnSync("git", ["--no-pager", "diff", "--no-index", `${reports}/${file}`, `${scratch}/${file}`], {
      stdio: "inherit",
    });
    assert.fail(`.ci/api/${file} is out of date. If the change is meant, run: npm run api`);
  }
  console.log(`${apiReportChanged ? "updated" : "ok"}: .ci/api/${file}`);
  return readFileSync(`${reports}/${file}`, "utf8");
}

// `IssueCode` is made from this list. It resolves to plain strings, so no user has to name the list.
const internal = ["ISSUE_CODES"];
const main = report("index", { excused: internal, includeForgottenExports: true });

// The other entry points name `Decoder`, whose methods name much of the main entry point.
const mainTypes = Array.from(main.matchAll(/^export (?:class|interface|type) (\w+)/gm), ([, name]) => name);
report("testing", { excused: [...internal, ...mainTypes], includeForgottenExports: false });
report("go", { excused: [...internal, ...mainTypes], includeForgottenExports: false });
