import { Decoders } from "dcode-ts";

const { array, bigint, date, decimal, dict, email, enumOf, fromStrings, int, literal, object } = Decoders;
const { strictObject, string, succeed, tagged, uniqueKeys, url } = Decoders;

const Status = { Draft: "draft", OnSale: "on_sale", Retired: "retired" };

const id = bigint()
  .min(1)
  .lt(2n ** 63n)
  .describe("The supplier's 64-bit article number");

const noRepeats = (tags) =>
  tags.flatMap((tag, index) => (tags.indexOf(tag) < index ? [{ message: "is listed twice", path: [index] }] : []));

const delivery = tagged("by", {
  post: object({ by: literal("post"), grams: int().min(1) }).meta({ id: "Parcel" }),
  download: object({ by: literal("download"), url: url("https") }).meta({ id: "Download" }),
}).meta({ id: "Delivery" });

/** A product, as POST /products takes it and as every route sends it back. */
export const product = uniqueKeys(
  strictObject({
    id,
    unitPrice: decimal()
      .gte(0)
      .lte("999999999999999.99")
      .pattern(/^[^.e]+(\.\d\d?)?$/i, "must be an amount such as 19.90"),
    name: string()
      .trim()
      .min(1)
      .max(80)
      .meta({ description: "Shown on invoices", examples: ["Tea"] }),
    stock: int().min(0).ifAbsent(0),
    status: enumOf(Status).ifAbsent(Status.Draft),
    contactEmail: email().trim().withMessage("Enter an e-mail address"),
    imageUrl: url("https").nullable().optional(),
    tags: array(string().min(1).max(20)).max(10).check(noRepeats).ifAbsent([]),
    delivery: delivery.optional(),
  }).jsonKeys("snake_case"),
).meta({ id: "Product" });

export const productList = array(product);

/** The body of PATCH /products/:id. It keeps the JSON names and `uniqueKeys`. An absent key gets no default. */
export const productPatch = product.omit("id").partial().meta({ id: "ProductPatch" });

/** The parameters of /products/:id. */
export const productParams = fromStrings(product.pick("id"));

/** The query string of GET /products. The function sees the program's keys, and the client sees the JSON's. */
export const productQuery = fromStrings(
  object({
    limit: int().min(1).max(100).ifAbsent(20),
    minStock: int().min(0).ifAbsent(0),
    maxStock: int().min(0).optional(),
  }),
)
  .jsonKeys("snake_case")
  .refine(({ minStock, maxStock = Infinity }) => minStock <= maxStock, "must be at least min_stock", "max_stock");

export const environment = fromStrings(
  object({
    port: int().min(0).max(65535).ifAbsent(3000),
    maxBodyBytes: int().min(1).ifAbsent(1_000_000),
  }),
).jsonKeys("SCREAMING_SNAKE_CASE");

/** What the shop keeps of a GitHub issue. */
const ticket = object({
  number: int(),
  title: string(),
  user: object({ login: string() }),
  createdAt: date(),
}).jsonKeys("snake_case");

export const ticketList = array(ticket.meta({ id: "Ticket" }));

/** The body of a refusal: the messages for each field. */
export const problems = dict(array(string())).meta({ id: "Problems" });

/** The body of GitHub's "issues" webhook. Any action but these two gives `null`. */
export const issuesEvent = uniqueKeys(
  tagged(
    "action",
    {
      opened: object({ action: literal("opened"), issue: ticket }),
      deleted: object({ action: literal("deleted"), issue: ticket.pick("number") }),
    },
    succeed(null),
  ),
);
