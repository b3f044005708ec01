// Writing values back as JSON text. The benchmark runs these for the source "shapes".
import { importDcode } from "./libraries.mjs";
import { flattened } from "./workload.mjs";

const userAt = (index) => ({
  id: index,
  name: `Customer ${index}`,
  active: index % 3 > 0,
  score: index * 1.25,
  ...(index % 2 === 0 && { note: 'said "hello"' }),
  since: new Date(1_700_000_000_000 + index * 1000),
  tags: ["a", "b"],
  address: { city: "Oslo", zip: index % 5 === 0 ? null : "0150" },
});

const jobFor = (value, run) => ({ inputs: [value], expected: [JSON.stringify(value)], run });
const users = (count) => Array.from({ length: count }, (_, index) => userAt(index));

async function zodJobs() {
  const z = await import("zod");
  const date = z.codec(z.iso.datetime(), z.date(), {
    decode: (text) => new Date(text),
    encode: (day) => day.toISOString(),
  });
  const address = z.object({ city: z.string(), zip: z.string().nullable() });
  const list = z.array(
    z.object({
      id: z.int(),
      name: z.string(),
      active: z.boolean(),
      score: z.number(),
      note: z.string().optional(),
      since: date,
      tags: z.array(z.string()),
      address,
    }),
  );
  return { "encode ×1": jobFor(users(1000), (value) => flattened(JSON.stringify(z.encode(list, value)))) };
}

export async function encodeJobs(contender) {
  if (contender === "zod") return zodJobs();
  const { Decoders: D, encode } = contender === "dcode-ts" ? await importDcode() : {};
  if (!encode) return {};
  const address = D.object({ city: D.string(), zip: D.string().nullable() });
  const list = D.array(
    D.object({
      id: D.int(),
      name: D.string(),
      active: D.bool(),
      score: D.float64(),
      note: D.string().optional(),
      since: D.date(),
      tags: D.array(D.string()),
      address,
    }),
  );
  // The literal comes last, so the first alternative writes the whole subtree before it fails.
  const branch = (kind) => D.object({ kids: D.array(tree), kind: D.literal(kind) });
  const tree = D.lazy(() => D.oneOf([branch("a"), branch("b")]));
  const chain = (depth) => ({ kids: depth > 0 ? [chain(depth - 1)] : [], kind: "b" });
  const writer = (decoder) => (value) => flattened(encode(decoder, value));
  return {
    "encode ×1": jobFor(users(1000), writer(list)),
    "encode ×10": jobFor(users(10_000), writer(list)),
    "encode union ×1": jobFor(chain(40), writer(tree)),
    "encode union ×10": jobFor(chain(400), writer(tree)),
    "encode heap ×1": { ...jobFor(users(1000), writer(list)), measure: "heap" },
    "encode heap ×10": { ...jobFor(users(10_000), writer(list)), measure: "heap" },
  };
}
