import { Decoders as D, Field, First, Int, Path, serialize, String } from "dcode-ts";
import { gives, outcome } from "../helpers/outcomes.js";

const forgetAll = () => Array.from({ length: 5000 }, (_, index) => First(`other${index}`));

test("a path to a primitive is made once, however it is spelled", () => {
  forgetAll();
  const made = () => [First("a").Then(0).Into(Int()), Path.of("a", -0).into(Int()), Field("a", Field(0, Int()))];
  made();
  expect(new Set(made()).size).toBe(1);
});

test("paths that differ stay apart", () => {
  const long = "k".repeat(200);
  const decoders = [
    Field("0", Int()),
    Field(0, Int()),
    Field(long, Field("0", Int())),
    Field("0", String()),
    First("0"),
  ];
  expect(outcome(D.combine(decoders.map((decoder) => decoder.orElse("no"))), `{"0":1,"${long}":{"0":2}}`)).toEqual(
    gives([1, "no", 2, "no", 1]),
  );
});

test("what is stored does not depend on what was made before", () => {
  const stored = (between) => serialize(D.combine([Field("a", Int()), (between(), Field("a", Int()))]));
  expect(stored(() => 0)).toEqual(stored(forgetAll));
});
