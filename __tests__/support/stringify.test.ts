import fc from "fast-check";
import { stringify } from "../../src/support/stringify.js";
import { runs } from "../helpers/documents.js";

test("it gives what JSON.stringify gives", () => {
  const odd = [undefined, () => 0, Symbol(), NaN, { toJSON: (key) => [key] }, { toJSON: () => undefined }];
  const values = [fc.string({ unit: "binary" }), fc.double(), fc.boolean(), fc.constantFrom(null, ...odd)];
  const options = {
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  };
  const boxed = fc.constantFrom(Object("a"), Object(1), Object(false));
  fc.assert(
    fc.property(fc.anything({ ...options, values: [...values, boxed], maxDepth: 3 }), (value) => {
      expect(stringify(value)).toBe(JSON.stringify(value));
    }),
    runs(1000),
  );
});
