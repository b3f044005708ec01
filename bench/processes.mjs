import { fork } from "node:child_process";
import { once } from "node:events";

/** Starts a script of this folder in a fresh process, and waits for its first message. */
export async function start(script, task) {
  const child = fork(new URL(script, import.meta.url), [JSON.stringify(task)]);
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
