import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import type { Query } from "../api/query.js";
import { jsonPath } from "../jsonpath/json-path.js";
import { escapeInvisible, quote } from "../support/wording.js";
import { draftFiles, draftGoFiles } from "./draft-files.js";
import { InputError } from "./input-error.js";
import type { Terminal } from "./terminal.js";

const HELP = `Usage: dcode-ts draft [--at JSONPATH] [FILE...]
       dcode-ts draft FILE.go...

Prints a TypeScript module with a decoder that accepts all the samples.
Each file is a sample, and so is each document of a JSON Lines file.
Without a file, or for the file "-", it reads standard input.

For the .go files of one package, it prints a decoder for each struct.

Options:
  --at JSONPATH  Take each value that this query selects as a sample
  -h, --help     Show this text
  -v, --version  Show the version

Examples:
  curl https://example.com/orders/7 | npx dcode-ts draft > order.ts
  npx dcode-ts draft --at '$.data[*]' page1.json page2.json > row.ts
  npx dcode-ts draft types.go more.go > types.ts
`;

const OPTIONS = {
  // `multiple` is set only so that a second `--at` can be refused. Otherwise it would silently replace the first.
  at: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const enum Status {
  Done = 0,
  BadInput = 1,
  WrongUsage = 2,
}

/** What the arguments ask for: a text to print, or a draft. */
type Request = { text: string } | { goFiles: string[] } | { files: string[]; at: Query | undefined };

/** Runs the command line, and returns its exit status. */
export async function runCommand(args: string[], terminal: Terminal): Promise<number> {
  const fail = (status: Status, message: string) => {
    terminal.stderr.write(`dcode-ts: ${escapeInvisible(message.replace(/\s*[\r\n]\s*/g, " "))}\n`);
    return status;
  };
  let request: Request;
  try {
    request = readArguments(args);
  } catch (error) {
    return fail(Status.WrongUsage, `${(error as Error).message} (see dcode-ts --help)`);
  }
  try {
    terminal.stdout.write(await answer(request, terminal));
    return Status.Done;
  } catch (error) {
    if (error instanceof InputError) return fail(Status.BadInput, error.message);
    throw error;
  }
}

async function answer(request: Request, terminal: Terminal): Promise<string> {
  if ("text" in request) return request.text;
  return "goFiles" in request
    ? draftGoFiles(request.goFiles, terminal)
    : draftFiles(request.files, request.at, terminal);
}

function readArguments(args: string[]): Request {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return { text: HELP };
  if (values.version) return { text: `${version()}\n` };
  const [command, ...files] = positionals;
  if (positionals.length === 0) throw new Error('a command is missing; write "dcode-ts draft"');
  if (command !== "draft") throw new Error(`unknown command ${quote(command)}; write "dcode-ts draft"`);
  if (values.at && values.at.length > 1) throw new Error("--at can be given only once");
  const goFiles = files.filter((file) => /\.go$/i.test(file));
  if (goFiles.length > 0) {
    if (goFiles.length < files.length || values.at)
      throw new Error("Go files cannot be drafted with JSON files or with --at");
    return { goFiles };
  }
  return { files: files.length > 0 ? files : ["-"], at: values.at && jsonPath(values.at[0]) };
}

function version(): string {
  // A package can require its own files by its name.
  return (createRequire(__filename)("dcode-ts/package.json") as { version: string }).version;
}
