import { InputError } from "./input-error.js";
import type { Terminal } from "./terminal.js";

/** A terminal of Linux keeps so many bytes of a line, and silently drops the others. */
const LONGEST_LINE = 4095;

/**
 * All that is typed or pasted, up to Ctrl-D. Nothing is decoded before that, since after an early error the rest of
 * the text would go to the shell.
 */
export async function* pastedInput({ stdin, stderr }: Terminal): AsyncGenerator<Uint8Array> {
  stderr.write("Paste JSON, and end it with Ctrl-D. Or name a file.\n");
  const chunks: Uint8Array[] = [];
  for await (const chunk of stdin) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  // A line that was cut is refused even if what is left is JSON, since samples may be lost.
  const lines = bytes.toString("latin1").split("\n");
  const cut = lines.findIndex(({ length }) => length === LONGEST_LINE);
  if (cut >= 0) {
    throw new InputError(`standard input: the terminal cut line ${cut + 1} at 4,095 bytes; name a file, or use a pipe`);
  }
  yield bytes;
}
