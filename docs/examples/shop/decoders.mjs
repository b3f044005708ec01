import { Decoders } from "dcode-ts";

const { array, bigint, date, decimal, email, enumOf, fromStrings, int, literal, object } = Decoders;
const { strictObject, string, succeed, tagged, uniqueKeys, url } = Decoders;

const Status = { Draft: "draft", OnSale: "on_sale", Retired: "retired" };

const id = bigint()
  .min(1)
  .lt(2n ** 63n)
  .describe("The supplier's 64-bit article number");

const noRepeats = (tags) =>
  tags.flatMap((tag, index) => (tags.indexOf(tag) < index ? [{ message: "is listed twice", path: [index] }] : []));

/** A product, as POST /products takes it and as every route sends it back. */
export const product = uniqueKeys(
  strictObject({
    id,
    unitPrice: decimal()
      .gte(0)
      .lte("999999999999999.99")
      .pattern(/^[^.e]+(\.\d\d?)?$/i, "must be an amount such as 19.90"),
    name: string().min(1).max(80).describe("Shown on invoices"),
    stock: int().min(0).withDefault(0),
    status: enumOf(Status).withDefault(Status.Draft),
    contactEmail: email().withMessage("Enter an e-mail address"),
    imageUrl: url("https").nullable().optional(),
    tags: array(string().min(1).max(20)).max(10).check(noRepeats).withDefault([]),
  }).jsonKeys("snake_case"),
);

export const productList = array(product);

/** The body of PATCH /products/:id. It keeps the JSON names and `uniqueKeys`. An absent key gets no default. */
export const productPatch = product.omit("id").partial();

/** The parameters of /products/:id. */
export const productParams = fromStrings(product.pick("id"));

/** The query string of GET /products. The function sees the program's keys, and the client sees the JSON's. */
export const productQuery = fromStrings(
  object({
    limit: int().min(1).max(100).withDefault(20),
    minStock: int().min(0).withDefault(0),
    maxStock: int().min(0).optional(),
  }),
)
  .jsonKeys("snake_case")
  .refine(({ minStock, maxStock = Infinity }) => minStock <= maxStock, "must be at least min_stock", "max_stock");

export const environment = fromStrings(
  object({
    port: int().min(0).max(65535).withDefault(3000),
    maxBodyBytes: int().min(1).withDefault(1_000_000),
  }),
).jsonKeys("SCREAMING_SNAKE_CASE");

/** What the shop keeps of a GitHub issue. */
const ticket = object({
  number: int(),
  title: string(),
  user: object({ login: string() }),
  createdAt: date(),
}).jsonKeys("snake_case");

export const ticketList = array(ticket);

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
