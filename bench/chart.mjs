// Draws rows of the benchmark as bars, a group for each document.

const [WIDTH, LEFT, RIGHT, BAR, GAP, LINE] = [720, 90, 50, 13, 12, 20];
const COLOURS = ["#0b62a4", "#e08a1e", "#8a8f98"];

const text = (x, y, content, anchor = "start") =>
  `<text x="${x.toFixed(1)}" y="${y}" text-anchor="${anchor}">${content.replaceAll("`", "")}</text>`;
const bar = (x, y, width, series) =>
  `<rect x="${x}" y="${y}" width="${width.toFixed(1)}" height="${BAR - 1}" fill="${COLOURS[series]}"/>`;

/** Each of `series` is `{ label, figures }`, with a ratio for each of `titles`. */
export function chart(heading, titles, series) {
  const groups = titles
    .map((title, index) => ({ title, figures: series.map(({ figures }) => figures[index]) }))
    .filter(({ figures }) => figures.some(Number.isFinite));
  const unit = (WIDTH - LEFT - RIGHT) / Math.max(...groups.flatMap(({ figures }) => figures.filter(Number.isFinite)));
  const parts = [`<g font-weight="bold">${text(10, LINE, heading)}</g>`];
  let y = LINE + GAP;
  for (const [index, { label }] of series.entries()) {
    parts.push(bar(10, y, BAR, index), text(30, y + 11, label));
    y += LINE;
  }
  const top = (y += GAP);
  for (const { title, figures } of groups) {
    parts.push(text(LEFT - 8, y + 11, title, "end"));
    for (const [index, figure] of figures.entries()) {
      if (!Number.isFinite(figure)) continue;
      parts.push(
        bar(LEFT, y, figure * unit, index),
        text(LEFT + Math.max(figure, 1) * unit + 5, y + 11, `${figure.toFixed(1)}×`),
      );
      y += BAR;
    }
    y += GAP;
  }
  parts.push(`<path d="M${(LEFT + unit).toFixed(1)} ${top - 6}V${y - 6}" stroke="#222" stroke-dasharray="3"/>`);
  parts.push(text(LEFT + unit, y + 8, "1×: as fast", "middle"));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + LINE}" font-family="sans-serif" font-size="12">`,
    `<title>${heading}</title><rect width="100%" height="100%" fill="#fff"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
