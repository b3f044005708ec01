// The rows of the table. `figure` takes one document's measurements, by contender and job.

const faster =
  (job, peer, us = "dcode-ts") =>
  (all) =>
    all[peer]?.[job] / all[us]?.[job];
const own = (job, other) => (all) => all["dcode-ts"]?.[job] / all["dcode-ts"]?.[other];
/** A variant of one of our jobs, against zod on the job itself. */
const variant = (job, name) => (all) => all.zod?.[job] / all["dcode-ts"]?.[`${job}, ${name}`];

function againstGeneratedCode(all) {
  const times = ["z.compile", "sury", "arktype"].filter((peer) => all[peer]?.fresh).map((peer) => all[peer].value);
  return Math.min(...times) / all["dcode-ts compiled"]?.value;
}

const againstJsonPath = (job) => (all) =>
  Math.min(...["jsonpath-plus", "json-p3", "jsonpath-rfc9535"].map((peer) => all[peer]?.[job])) /
  all["dcode-ts"]?.[job];

/** `least` and `most` are targets: one for all documents, or one by document. */
export const rows = [
  {
    job: "A few values from bytes",
    against: "`JSON.parse(buffer.toString())`",
    figure: faster("few, bytes", "JSON.parse"),
    charted: true,
    least: { twitter: 5, citm: 4, canada: 5, webhook: 1.5, message: 3 },
  },
  {
    job: "The same, making the decoder each time",
    against: "`JSON.parse(buffer.toString())`",
    figure: (all) => all["JSON.parse"]?.["few, bytes"] / all["dcode-ts"]?.["few, made anew"],
  },
  ...[
    ["A path made in each call", "path in line", 0.6],
    ["`Map` with three pairs made in each call", "pairs in line", 0.4],
  ].map(([job, name, least]) => ({
    job,
    against: "`JSON.parse(buffer.toString())`",
    figure: (all) => all["JSON.parse"]?.["few, bytes"] / all["dcode-ts"]?.[name],
    least: { message: least },
  })),
  { job: "A few values, first call of a process", against: "`JSON.parse`", figure: faster("first call", "JSON.parse") },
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
  {
    job: "`Map` with ten pairs",
    against: "`Map` with one",
    figure: own("one pair", "ten pairs"),
    least: { all: 0.8, message: 0 },
  },
  ...[
    ["A wildcard", "wildcard", { twitter: 5, citm: 3, canada: 3, events: 3, atlas: 3 }],
    ["A filter", "filter", { twitter: 5, citm: 3, canada: 3, events: 3, atlas: 3 }],
    ["`$..key`", "descent", { twitter: 2, citm: 2, canada: 2, events: 2, atlas: 2 }],
  ].flatMap(([job, name, least]) => [
    {
      job: `${job}, from bytes`,
      against: "`JSON.parse` + the fastest JSONPath",
      figure: againstJsonPath(`${name}, bytes`),
      charted: name === "wildcard",
      least,
    },
    { job: `${job}, on a value`, against: "the fastest JSONPath", figure: againstJsonPath(`${name}, value`) },
  ]),
  {
    job: "A failure, its issues read",
    against: "`JSON.parse` + zod",
    figure: faster("failure", "zod"),
    least: { message: 0.5 },
  },
  ...["string", "bytes"].map((form) => ({
    job: `Wanted whole, from ${form === "string" ? "a string" : form}`,
    against: "`JSON.parse` + valibot",
    figure: faster(`whole, ${form}`, "valibot"),
    least: { all: 1 },
  })),
  {
    job: "Wanted whole, from bytes",
    against: "`JSON.parse` + zod",
    figure: faster("whole, bytes", "zod"),
    charted: true,
  },
  { job: "`decodeValue`", against: "zod", figure: faster("value", "zod") },
  { job: "`decodeValue`", against: "valibot", figure: faster("value", "valibot"), least: { all: 1.5 } },
  {
    job: "`compile(d).decodeValue`",
    against: "the fastest compiler with a fresh result",
    figure: againstGeneratedCode,
    least: { all: 0.9 },
  },
  {
    job: "The same, with checks",
    against: "`z.compile`",
    figure: faster("checks", "z.compile", "dcode-ts compiled"),
    least: { all: 0.8 },
  },
  {
    job: "`object({ k7 })` on 100,000 keys",
    against: "`Field`",
    figure: own("wide, field", "wide, object"),
    least: { all: 0.1 },
  },
  {
    job: "A shape of 8,000 keys, scanned",
    against: "`JSON.parse`",
    figure: faster("labels", "JSON.parse"),
    least: { all: 0.3 },
  },
  { job: "Time for ten times the depth of `andThen`", against: "itself", figure: own("andThen ×10", "andThen ×1") },
  {
    job: "Time for `.each()` on 2 million items",
    against: "`array`",
    figure: own("each ×10", "array ×10"),
    most: { all: 3 },
  },
  { job: "Time for `.each()` on ten times the items", against: "itself", figure: own("each ×10", "each ×1") },
  {
    job: "Time for `.first()` on ten times the items",
    against: "itself",
    figure: own("first ×10", "first ×1"),
    most: { all: 2 },
  },
  {
    job: "Time for a union that fails ten times as deep",
    against: "itself",
    figure: own("union ×10", "union ×1"),
    most: { all: 12 },
  },
  ...[
    ["`.anyKeyCase()` on ten times the keys, from bytes", "anyKeyCase, bytes"],
    ["`.anyKeyCase()` on ten times the keys, on a value", "anyKeyCase, value"],
    ["`uniqueKeys` on ten times the keys", "uniqueKeys, bytes"],
    ["`JSON.parse` on ten times the keys", "parsing keys"],
  ].flatMap(([job, name]) => [
    { job: `Time for ${job}`, against: "itself", figure: own(`${name} ×10`, `${name} ×1`) },
    { job: "Heap for the same", against: "itself", figure: own(`${name} heap ×10`, `${name} heap ×1`) },
  ]),
  ...[
    ["A list from bytes", "list body", "`JSON.parse` + zod", { all: 2, "list-1": 1.6 }],
    ["A parsed list", "list value", "zod", { all: 2 }],
    ["A parsed list, through `~standard`", "list validate", "zod", { all: 2 }],
    ["`encode` of a list", "list encode", "`z.encode` + `JSON.stringify`", { all: 1.2 }],
  ].flatMap(([job, name, against, least]) => [
    { job, against, figure: faster(name, "zod"), least },
    { job: "The same, with `.jsonKeys`", against, figure: variant(name, "jsonKeys"), least },
    ...["dcode-ts", "dcode-ts compiled"].map((us) => ({
      job: `The same, with \`.jsonKeys\`${us === "dcode-ts" ? "" : " and `compile`"}`,
      against: "plain keys",
      figure: (all) => all[us]?.[name] / all[us]?.[`${name}, jsonKeys`],
      least: { all: 0.95 },
    })),
  ]),
  {
    job: "`encode` of a list whose keys `combine` renames",
    against: "`z.encode` + `JSON.stringify`",
    figure: variant("list encode", "combine"),
    least: { all: 0.6 },
  },
  { job: "`encode` of a list", against: "fast-json-stringify", figure: faster("list encode", "fast-json-stringify") },
  { job: "A parsed list", against: "`z.compile`", figure: faster("list value", "z.compile") },
  {
    job: "A list with `bigint()` and `decimal()`, from bytes",
    against: "`JSON.parse` + zod, which rounds",
    figure: variant("list body", "exact"),
    least: { all: 1.6 },
  },
  ...[
    ["A list from a string", "string"],
    ["A list with accents and Japanese", "accents"],
    ["An indented list", "indented"],
    ["A list with its keys in another order", "other order"],
  ].map(([job, name]) => ({
    job,
    against: "`JSON.parse` + zod",
    figure: faster(`list body, ${name}`, "zod"),
    least: { all: 1.5 },
  })),
  ...["z.compile", "arktype", "TypeBox"].map((peer) => ({
    job: "A list from bytes",
    against: `\`JSON.parse\` + ${peer}`,
    figure: faster("list body", peer),
  })),
  {
    job: "Two members of each item of a list",
    against: "`JSON.parse`",
    figure: faster("list, two members", "JSON.parse"),
    least: { "list-1000": 4 },
  },
  {
    job: "`encode` of 1,000 objects with dates",
    against: "`JSON.stringify(z.encode(…))`",
    figure: faster("encode ×1", "zod"),
    least: { all: 0.7 },
  },
  ...[
    ["Time for `encode` of ten times the objects", "encode"],
    ["Heap for the same", "encode heap"],
    ["Time for `encode` of a union ten times as deep", "encode union"],
  ].map(([job, name]) => ({ job, against: "itself", figure: own(`${name} ×10`, `${name} ×1`) })),
  ...[
    ["One `.set`, on bytes", "edit set, bytes", { events: 1.5, atlas: 1.5, twitter: 1.5, citm: 1.5, canada: 1.5 }],
    ["One `.set`, on a string", "edit set, string"],
    ["One `.set` that adds a member", "edit add"],
    ["`.remove` of `$..key`", "edit remove"],
  ].map(([job, name, least]) => ({
    job,
    against: "`JSON.parse` + `JSON.stringify`",
    figure: faster(name, "JSON.parse"),
    least,
  })),
  ...["lossless-json", "jsonc-parser"].map((peer) => ({
    job: "One `.set`, on bytes",
    against: peer,
    figure: faster("edit set, bytes", peer),
  })),
  {
    job: "Heap for a few values from 1 MB",
    against: "`JSON.parse`",
    figure: (all) => 100 / faster("heap", "JSON.parse")(all),
    most: { all: 1 },
    unit: "%",
  },
  ...["success", "failure", "queries"].map((outcome) => ({
    job: `Time for ten times the input, ${outcome}`,
    against: "itself",
    figure: own(`${outcome} ×10`, `${outcome} ×1`),
    most: { all: 12 },
  })),
];
