// Jobs on made-up inputs of an extreme shape. The benchmark runs them for the source "shapes".
import { importDcode } from "./libraries.mjs";

const objectOf = (count, keyAt, valueAt) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [keyAt(index), valueAt(index)]));

const labelKey = (index) => `msg.${100_000 + index}.label`;

export async function shapeJobs(contender) {
  const labels = objectOf(8000, labelKey, (index) => `Label ${index}`);
  const labelsJob = { inputs: [Buffer.from(JSON.stringify(labels))], expected: [labels] };
  if (contender === "JSON.parse") return { labels: { ...labelsJob, run: (bytes) => JSON.parse(bytes.toString()) } };
  if (contender !== "dcode-ts") return {};

  const { Decoders: D, Field, jsonPath, Path } = await importDcode();
  const inputs = [objectOf(100_000, (index) => `k${index}`, Number)];
  // raw() needs the text, so that every call scans.
  const shape = { ...objectOf(8000, labelKey, () => D.string()), absent: D.raw().optional() };
  const link = Field("v", D.int()).andThen(() => Field("next", link).withDefault(0));
  const chainJob = (depth) => ({
    inputs: [`{"v":1,"pad":"${"x".repeat(1000)}","next":`.repeat(depth) + "null" + "}".repeat(depth)],
    expected: [0],
    run: link.decode,
  });
  const listJobs = (factor) => {
    const numbers = Array.from({ length: factor * 200_000 }, (_, index) => index);
    const text = { inputs: [Buffer.from(JSON.stringify(numbers))], expected: [numbers] };
    return {
      [`array ×${factor}`]: { ...text, run: D.array(D.int()).decode },
      [`each ×${factor}`]: { ...text, run: Path.of().each().into(D.int()).decode },
      [`first ×${factor}`]: { inputs: [numbers], expected: [0], run: jsonPath("$[*]").first(D.int()).decodeValue },
    };
  };
  const union = D.lazy(() => D.oneOf([D.lazy(D.int), D.array(union)]).withMessage("expected a tree"));
  const unionJob = (depth) => ({
    inputs: ["[".repeat(depth) + "true" + "]".repeat(depth)],
    expected: ["no_match"],
    run: (text) => union.tryDecode(text).error.code,
  });
  return {
    ...listJobs(1),
    ...listJobs(10),
    "union ×1": unionJob(50),
    "union ×10": unionJob(500),
    labels: { ...labelsJob, run: D.object(shape).decode },
    "wide, object": { inputs, expected: [{ k7: 7 }], run: D.object({ k7: D.int() }).decodeValue },
    "wide, field": { inputs, expected: [7], run: Field("k7", D.int()).decodeValue },
    "andThen ×1": chainJob(20),
    "andThen ×10": chainJob(200),
  };
}
