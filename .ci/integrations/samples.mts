import { Ajv } from "ajv";
import { Decoders, Field, First, type Decoder } from "dcode-ts";

const { array, combine, date, float64, int, lazy, literal, object, string, tagged } = Decoders;

/** Decoders that read the same input. */
export const trip = combine({
  city: Field("city", string().min(1).describe("Where to go")),
  from: First("stay").Then("from").into(date()),
  nights: First("stay").Then("nights").into(int().min(1)).withDefault(1),
  board: Field("board", literal("half", "full").nullable()),
});
export const tripInput = { city: "Oslo", stay: { from: "2030-01-02", nights: 3 }, board: null };
export const tripResult = { city: "Oslo", from: new Date("2030-01-02"), nights: 3, board: null };
export const badTripInput = { ...tripInput, stay: { from: "2030-01-02", nights: 0 } };

export const shape = tagged("kind", {
  circle: object({ radius: float64() }),
  square: lazy(() => object({ side: float64() })),
});

export interface Outline {
  title: string;
  parts: Outline[];
}

export const outline: Decoder<Outline> = lazy(() => object({ title: string(), parts: array(outline) }));
export const outlineInput = { title: "a", parts: [{ title: "b", parts: [] }] };
export const badOutlineInput = { title: "a", parts: [{ title: 1, parts: [] }] };

/** Which of the values fit a schema, as a library has rewritten it. */
export function fit(schema: unknown, ...values: unknown[]): boolean[] {
  const validate = new Ajv({ strict: false }).compile(schema as object);
  return values.map((value) => validate(value));
}

/** A `fetch` that answers by itself, and keeps the body of each request. */
export function fakeFetch(answer: unknown) {
  const requests: unknown[] = [];
  const fetch = async (_url: unknown, init?: RequestInit) => {
    requests.push(JSON.parse(init?.body as string));
    return Response.json(answer);
  };
  return { fetch, requests };
}

/** Arrays that may be null, with an input that fits and some that have one wrong item. */
export const lists = object({
  tags: array(string()).nullable(),
  notes: array(string()).withDefault([]),
  either: Decoders.oneOf([string(), array(string())]),
});
const listsInput = { tags: ["a"], notes: null, either: ["a"] };
export const listsInputs = [listsInput, ...Object.keys(listsInput).map((key) => ({ ...listsInput, [key]: [{}] }))];
export const listsFit = [true, false, false, false];

/** The string formats that have keywords of their own. */
export const upload = object({ at: Decoders.timestamp(), content: Decoders.base64() });
export const uploadInput = { at: "2030-01-02T03:04:05.123456789+05:30", content: "+/8=" };

const place = object({ city: string().trim().min(1) }).meta({
  id: "Place",
  title: "A place",
  examples: [{ city: "Oslo" }],
});
const travel = tagged("by", {
  train: object({ by: literal("train") }).meta({ id: "Train" }),
  car: object({ seats: int() }).meta({ id: "Car" }),
});

/** A recursive decoder with an id, which uses named decoders in each way. */
export const route: Decoder<object> = object({
  from: place.describe("The start"),
  to: place.nullable(),
  code: string().meta({ id: "Code" }).min(1),
  travel,
  legs: array(lazy(() => route)),
}).meta({ id: "Route" });
const leg = { from: { city: "Oslo" }, to: null, code: "a", travel: { by: "train" }, legs: [] };
export const routeInputs = [
  { ...leg, to: leg.from, travel: { by: "car", seats: 2 }, legs: [leg] },
  { ...leg, legs: [{ ...leg, to: { city: 1 } }] },
  { ...leg, travel: { by: "car" } },
];
export const routesFit = [true, false, false];
