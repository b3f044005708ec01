import { Decoders, Field, First } from "dcode-ts";

const { array, bigint, combine, date, decimal, email, enumOf, int, json, literal, object, partial } = Decoders;
const { strictObject, string, succeed, tagged, url } = Decoders;

const Status = { Draft: "draft", OnSale: "on_sale", Retired: "retired" };

const id = bigint()
  .min(1)
  .lt(2n ** 63n)
  .describe("The supplier's 64-bit article number");

const fields = {
  name: string().min(1).max(80).describe("Shown on invoices"),
  price: decimal().pattern(/^\d{1,15}(\.\d\d?)?$/, "must be an amount such as 19.90"),
  stock: int().min(0).withDefault(0),
  status: enumOf(Status).withDefault(Status.Draft),
  contact: email().withMessage("Enter an e-mail address"),
  image: url("https").nullable().optional(),
  tags: array(string().min(1).max(20)).max(10).withDefault([]),
};

/** The body of POST /products. A product is sent back in the same shape. */
export const newProduct = strictObject({ id, ...fields });

/** The body of PATCH /products/:id. A key that is left out does not get its default. */
export const productPatch = strictObject(partial(fields));

// A URL holds only strings, and `json` reads the number in one.
const count = json(int().min(0)).withMessage("must be a whole number, 0 or more");

/** The parameters of /products/:id. */
export const productParams = object({ id: json(id).withMessage("must be an article number") });

/** The query string of GET /products. */
export const productQuery = object({
  limit: json(int().min(1).max(100)).withMessage("must be a whole number from 1 to 100").withDefault(20),
  minStock: count.withDefault(0),
  maxStock: count.optional(),
}).refine(({ minStock, maxStock = Infinity }) => minStock <= maxStock, "must be at least minStock", "maxStock");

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
