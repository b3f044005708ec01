import { cpus } from "node:os";

export const machine = `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, ${process.platform}`;

export const rounded = (number) => (number >= 100 ? number.toFixed(0) : number.toPrecision(3));

/** A figure, marked if it misses its target. */
export function cell(figure, { least = -Infinity, most = Infinity, unit = "×" } = {}) {
  if (!Number.isFinite(figure)) return "–";
  const text = rounded(figure) + unit;
  if (figure < least) return `**${text}** (under ${least})`;
  return figure > most ? `**${text}** (over ${most})` : text;
}

export function printTable(header, body) {
  const lines = [header, header.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${lines.join("\n")}`);
}
