import { Decoders, Field, First } from "dcode-ts";

const { array, bigint, combine, date, decimal, email, enumOf, fromStrings, int, literal, object } = Decoders;
const { strictObject, string, succeed, tagged, url } = Decoders;

const Status = { Draft: "draft", OnSale: "on_sale", Retired: "retired" };

const id = bigint()
  .min(1)
  .lt(2n ** 63n)
  .describe("The supplier's 64-bit article number");

const noRepeats = (tags) =>
  tags.flatMap((tag, index) => (tags.indexOf(tag) < index ? [{ message: "is listed twice", path: [index] }] : []));

/** A product, as POST /products takes it and as every route sends it back. */
export const product = strictObject({
  id,
  price: decimal()
    .gte(0)
    .lte("999999999999999.99")
    .pattern(/^[^.e]+(\.\d\d?)?$/i, "must be an amount such as 19.90"),
  name: string().min(1).max(80).describe("Shown on invoices"),
  stock: int().min(0).withDefault(0),
  status: enumOf(Status).withDefault(Status.Draft),
  contact: email().withMessage("Enter an e-mail address"),
  image: url("https").nullable().optional(),
  tags: array(string().min(1).max(20)).max(10).check(noRepeats).withDefault([]),
});

export const productList = array(product);

/** The body of PATCH /products/:id. A key that is left out does not get its default. */
export const productPatch = product.omit("id").partial();

/** The parameters of /products/:id. */
export const productParams = fromStrings(product.pick("id"));

/** The query string of GET /products. */
export const productQuery = fromStrings(
  object({
    limit: int().min(1).max(100).withDefault(20),
    minStock: int().min(0).withDefault(0),
    maxStock: int().min(0).optional(),
  }),
).refine(({ minStock, maxStock = Infinity }) => minStock <= maxStock, "must be at least minStock", "maxStock");

export const environment = fromStrings(object({ PORT: int().min(0).max(65535).withDefault(3000) }));

export const ticketList = array(object({ number: int(), title: string(), author: string(), openedAt: date() }));

const issue = First("issue");
const number = issue.Then("number").into(int());

/** The body of GitHub's "issues" webhook. Any action but these two gives `null`. */
export const issuesEvent = tagged(
  "action",
  {
    opened: combine({
      action: Field("action", literal("opened")),
      number,
      title: issue.Then("title").into(string()),
      author: issue.Then("user").Then("login").into(string()),
      openedAt: issue.Then("created_at").into(date()),
    }),
    deleted: combine({ action: Field("action", literal("deleted")), number }),
  },
  succeed(null),
);
