// The rows of the table. `figure` takes one document's measurements, by contender and job.

const faster =
  (job, peer, us = "dcode-ts") =>
  (all) =>
    all[peer]?.[job] / all[us]?.[job];
const own = (job, other) => (all) => all["dcode-ts"]?.[job] / all["dcode-ts"]?.[other];

function againstGeneratedCode(all) {
  const times = ["z.compile", "sury", "arktype"].filter((peer) => all[peer]?.fresh).map((peer) => all[peer].value);
  return Math.min(...times) / all["dcode-ts compiled"]?.value;
}

/** `least` and `most` are targets: one for all documents, or one by document. */
export const rows = [
  {
    job: "A few values from bytes",
    against: "`JSON.parse(buffer.toString())`",
    figure: faster("few, bytes", "JSON.parse"),
    least: { twitter: 5, citm: 4, canada: 5, webhook: 1.5, message: 1.2 },
  },
  {
    job: "The same, making the decoder each time",
    against: "`JSON.parse(buffer.toString())`",
    figure: (all) => all["JSON.parse"]?.["few, bytes"] / all["dcode-ts"]?.["few, made anew"],
  },
  {
    job: "A few values from a string",
    against: "`JSON.parse(text)`",
    figure: faster("few, string", "JSON.parse"),
    least: { all: 1, canada: 2.5 },
  },
  {
    job: "Three fields of every item, from bytes",
    against: "`JSON.parse` + zod",
    figure: faster("items", "zod"),
    least: { twitter: 3 },
  },
  { job: "Three exact integers", against: "lossless-json", figure: faster("exact", "lossless-json") },
  { job: "`Map` with ten pairs", against: "`Map` with one", figure: own("one pair", "ten pairs"), least: { all: 0.8 } },
  ...["string", "bytes"].map((form) => ({
    job: `Wanted whole, from ${form === "string" ? "a string" : form}`,
    against: "`JSON.parse` + valibot",
    figure: faster(`whole, ${form}`, "valibot"),
    least: { all: 1 },
  })),
  { job: "`decodeValue`", against: "valibot", figure: faster("value", "valibot"), least: { all: 1.5 } },
  {
    job: "`compile(d).decodeValue`",
    against: "the fastest compiler with a fresh result",
    figure: againstGeneratedCode,
    least: { all: 0.9 },
  },
  {
    job: "Heap for a few values from 1 MB",
    against: "`JSON.parse`",
    figure: (all) => 100 / faster("heap", "JSON.parse")(all),
    most: { all: 1 },
    unit: "%",
  },
  ...["success", "failure"].map((outcome) => ({
    job: `Time for ten times the input, ${outcome}`,
    against: "itself",
    figure: own(`${outcome} ×10`, `${outcome} ×1`),
    most: { all: 12 },
  })),
];
