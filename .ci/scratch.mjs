import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url)).slice(0, -1);

/** A temporary folder, which is removed when the check ends. */
export const scratch = mkdtempSync(`${tmpdir()}/dcode-check-`);
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/**
 * The oldest and the newest compiler that a user may have: each one's folder, and what installs it there.
 * The newest is pinned, so that a check cannot start to fail without a commit.
 */
export const compilers = {
  "typescript-5.4": "typescript-5.4@npm:typescript@5.4",
  "typescript-7.1": "typescript-7.1@npm:typescript@7.1.2",
};

/** The options of `tsc` for a user's code. */
export const strict = ["--strict", "--exactOptionalPropertyTypes", "--target", "es2022", "--module", "node16"];

/** Runs a command and returns its output. If it fails, so does this, with all that it printed. */
export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

/** Builds and packs the package, unless `TARBALL` names one that is packed already. Returns the tarball's path. */
export function pack() {
  if (process.env.TARBALL) return process.env.TARBALL;
  return `${scratch}/${run(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1)}`;
}

/** An empty project outside the checkout, with these packages installed. */
export function project(name, ...packages) {
  const folder = `${scratch}/${name}`;
  mkdirSync(folder);
  writeFileSync(`${folder}/package.json`, '{ "private": true }');
  run(folder, "npm", "install", ...packages);
  return folder;
}

/** A copy of a project outside the checkout, with what its lock file names and these packages installed. */
export function copyOfProject(source, ...packages) {
  const folder = `${scratch}/${basename(source)}`;
  cpSync(source, folder, { recursive: true, filter: (path) => basename(path) !== "node_modules" });
  run(folder, "npm", "ci");
  run(folder, "npm", "install", "--no-save", ...packages);
  return folder;
}
