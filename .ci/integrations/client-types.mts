// Writes the types of a client from the document that the shop serves, before the tests are type-checked.
import { writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";
import { startShop } from "./running-shop.mts";

const { baseUrl, stop } = await startShop();
const types = await openapiTS(new URL("/openapi.json", baseUrl), { defaultNonNullable: false });
writeFileSync("shop-types.mts", astToString(types));
stop();
