// Some checks need another version of Node than the one that runs them. They use conda-forge's builds.
import { existsSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { run, scratch } from "./scratch.mjs";

const runningMajor = Number.parseInt(process.versions.node);

/**
 * The path of Node in this major version, such as 24. If another version is running, micromamba installs this one.
 * Checks that get the same `NODES_FOLDER` install it only once.
 */
export function nodeProgram(major) {
  if (major === runningMajor) return process.execPath;
  const prefix = `${process.env.NODES_FOLDER ?? scratch}/conda-node-${major}`;
  if (!existsSync(prefix)) install(major, prefix);
  return `${prefix}/bin/node`;
}

function install(major, prefix) {
  const options = ["--yes", "--quiet", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
  try {
    run(scratch, "micromamba", "create", ...options, `nodejs=${major}`);
  } catch (error) {
    if (error.cause.code !== "ENOENT") throw error;
    throw new Error(`This check needs Node ${major}, and micromamba is not on the PATH to install it.`, {
      cause: error,
    });
  }
}

/** Like `run`, for a tool that needs Node of this major version or a later one. */
export function runWithNodeAtLeast(major, cwd, command, ...args) {
  const folder = dirname(nodeProgram(Math.max(major, runningMajor)));
  return run(cwd, "env", `PATH=${folder}${delimiter}${process.env.PATH}`, command, ...args);
}
