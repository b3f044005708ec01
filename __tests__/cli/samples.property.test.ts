import fc from "fast-check";
import { Decoders, jsonPath } from "dcode-ts";
import { readSamples } from "../../src/cli/samples.js";
import { runs } from "../helpers/documents.js";
import { cut } from "../helpers/streams.js";

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(1, 2, "é", null),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom("a", "b", "é"), tie("value")),
  ),
}));
const segment = fc.constantFrom(
  ...[".a", ".é", "[0]", "[1]", "[-1]", "[*]", ".*", "[*,*]", "[1:]", "..a", "..*"],
  ...["[?@.a]", "[?@ == 1]", "[?@ == $.a]", "[?@[?@ == $[0]]]", "[?$.b]", "[?count($[*]) == 2]", "[?length($) == 2]"],
);

test("the samples of a stream are what the query selects in each of its documents", async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  const documents = fc.array(value, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(
    documents,
    fc.array(segment, { maxLength: 3 }),
    sizes,
    async (values, segments, sizes) => {
      const query = jsonPath("$" + segments.join(""));
      const texts = values.map((each) => JSON.stringify(each));
      const samples: string[] = [];
      const count = await readSamples(
        cut(Buffer.from(texts.join("\n")), sizes),
        query,
        (text) => samples.push(text),
        {},
      );
      expect(samples.sort()).toEqual(texts.flatMap(query.into(Decoders.raw()).decode).sort());
      expect(count).toBe(texts.length);
    },
  );
  await fc.assert(property, runs(1500));
});
