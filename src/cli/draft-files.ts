import { createReadStream, readFileSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import type { Query } from "../api/query.js";
import { DecodeError } from "../errors/decode-error.js";
import { escapeInvisible } from "../support/wording.js";
import { printModule } from "../testing/draft/print.js";
import { sketchOf } from "../testing/draft/sketch.js";
import { Tally } from "../testing/draft/tally.js";
import { draftGo } from "./go/draft-go.js";
import { InputError } from "./input-error.js";
import { pastedInput } from "./pasted-input.js";
import { readSamples } from "./samples.js";
import { ProgressLine, type Terminal } from "./terminal.js";

/** The draft for the samples in these files. The file "-" is standard input. */
export async function draftFiles(files: readonly string[], at: Query | undefined, terminal: Terminal): Promise<string> {
  const tally = new Tally();
  const progress = new ProgressLine(terminal.stderr);
  for (const file of files) {
    const name = file === "-" ? "standard input" : file;
    const isPasted = file === "-" && terminal.stdin.isTTY;
    try {
      const { source, size } = isPasted ? { source: pastedInput(terminal), size: 0 } : open(file, terminal);
      const total = size > 0 ? ` of ${megabytes(size)}` : "";
      const onProgress = (read: number) => {
        // The line would overwrite the pasted text.
        if (!isPasted) progress.update(`${name}: ${megabytes(read)}${total} MB, ${tally.count} samples`);
      };
      const documents = await readSamples(source, at, (sample) => tally.add(sample), { onProgress });
      if (documents === 0) throw new InputError(`${name}: the input is empty`);
    } catch (error) {
      throw inputErrorFor(error, name) ?? error;
    } finally {
      progress.erase();
    }
  }
  if (tally.count === 0) throw new InputError("the query of --at selects nothing in the input");
  return printModule(sketchOf(tally));
}

/** The draft for the structs in these Go files. What it could not know goes to standard error. */
export function draftGoFiles(files: readonly string[], { stderr }: Terminal): string {
  const read = (name: string) => {
    try {
      return { name, source: textOfFile(readFileSync(name)) };
    } catch (error) {
      throw inputErrorFor(error, name) ?? error;
    }
  };
  const { module, notes } = draftGo([...new Set(files)].map(read));
  for (const note of notes) stderr.write(`dcode-ts: ${escapeInvisible(note)}\n`);
  return module;
}

/** Windows PowerShell saves text as UTF-16, with a byte-order mark. */
function textOfFile(bytes: Buffer): string {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** The size of a pipe is 0, since it is not known. */
function open(file: string, { stdin }: Terminal) {
  if (file !== "-") return { size: statSync(file).size, source: createReadStream(file) };
  return { size: 0, source: stdin };
}

function megabytes(bytes: number): number {
  return Math.round(bytes / 1e6);
}

function inputErrorFor(error: unknown, name: string): Error | undefined {
  if (error instanceof DecodeError) {
    const [{ message, line, column }] = error.issues;
    // The library's hints name its functions, which are of no use on the command line.
    const cause = message.includes("maxBytes")
      ? "the samples of one document are over 256 MiB; select small parts of it, as with --at '$.data[*]'"
      : message;
    return new InputError(`${name}: ${cause}${line ? ` (line ${line}${column ? `, column ${column}` : ""})` : ""}`);
  }
  const systemError = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0);
  if (!systemError) return undefined;
  const [code, description] = systemError;
  return new InputError(`${name}: ${code === "EISDIR" ? "is a directory; name the files in it" : description}`);
}
