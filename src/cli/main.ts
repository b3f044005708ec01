import "../server/install.js";
import { runCommand } from "./command.js";

// A closed pipe, as after `| head`, means that the reader has what it wants.
for (const output of [process.stdout, process.stderr]) {
  output.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    process.exitCode = 1;
    if (output === process.stdout) process.stderr.write(`dcode-ts: cannot write the output: ${error.message}\n`);
  });
}

void runCommand(process.argv.slice(2), process).then((status) => (process.exitCode ??= status));
