import fc from "fast-check";
import { Decoders as D, decodeStream, deserialize, serialize } from "dcode-ts";
import { document, runs } from "../helpers/documents.js";
import { outcome, summary } from "../helpers/outcomes.js";
import { queries } from "../helpers/queries.js";
import { cut, settle } from "../helpers/streams.js";

const texts = fc
  .array(document, { minLength: 1, maxLength: 3 })
  .map((parts) => `{"a":[${parts.join()}],"b":${parts[0]}}`);

const distinct = (issues) => [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
/** One place can fail in two ways that have the same code. */
const brief = (result) => (result.issues ? { issues: distinct(result.issues) } : result);

/** What decoding each place with `value()` gives. */
function expectedOf(places, result) {
  const faults = places.filter(({ issue, value }) => issue || value === undefined);
  if (faults.length === 0) return { value: result };
  return { issues: distinct(faults.map(({ issue = "missing", path }) => ({ code: issue, path }))) };
}

test("a query selects what a plain walk does, on every route", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(queries, fc.oneof(document, texts), async ({ query, placesIn }, text) => {
      const places = placesIn(JSON.parse(text));
      fc.pre(places.length < 100);
      const expected = expectedOf(places, places);
      const decoder = query.withPaths(D.value());
      expect(brief(outcome(decoder, text))).toEqual(expected);
      const streamed = await settle(decodeStream(cut(text, [3, 7]), deserialize(serialize(decoder))));
      expect(brief(summary(streamed))).toEqual(expected);

      // This reads nothing of the places, so the least is built.
      const paths = outcome(query.withPaths(D.succeed(0)), text).value?.map(({ path }) => path);
      expect(paths).toEqual(places.some(({ issue }) => issue) ? undefined : places.map(({ path }) => path));

      const first = outcome(query.first(D.value()), text);
      if (places.length > 0) expect(first).toEqual(expectedOf(places.slice(0, 1), places[0].value));
      else expect(first.issues).toMatchObject([{ code: "missing" }]);
      seen.add(expected.issues?.[0].code ?? Math.min(places.length, 2));
    }),
    runs(1500),
  );
  expect(seen).toEqual(new Set([0, 1, 2, "missing", "wrong_type"]));
});
