import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** The file that Node loads for `import "dcode-ts"` from a checkout. */
export function entryOf(checkout) {
  const { node, default: portable } = JSON.parse(readFileSync(`${checkout}/package.json`, "utf8")).exports["."].import;
  return pathToFileURL(`${checkout}/${node ?? portable}`).href;
}

/** Starts a script of this folder in a fresh process, and waits for its first message. `task.build` is another checkout. */
export async function start(script, task) {
  const env = task.build ? { ...process.env, DCODE_BUILD: entryOf(task.build) } : undefined;
  const child = fork(new URL(script, import.meta.url), [JSON.stringify(task)], { env });
  child.on("exit", (code) => code && process.exit(code));
  const reply = async () => (await once(child, "message"))[0];
  return {
    ...(await reply()),
    ask(message) {
      child.send(message);
      return reply();
    },
    stop: () => child.kill(),
  };
}

/** The most resident memory that this process has had. On Linux, `maxRSS` starts from the parent's. */
export function peakMegabytes() {
  const kibibytes =
    process.platform === "linux"
      ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1])
      : process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}
