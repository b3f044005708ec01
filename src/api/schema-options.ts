import type { Node } from "../nodes/node.js";
import type { Purpose } from "../schema/definitions.js";
import { jsonSchemaOf } from "../schema/json-schema.js";
import { IOS, TARGETS, type JsonSchema } from "../schema/schema.js";
import type { JsonObject } from "../support/values.js";
import { describe, listSome, quote } from "../support/wording.js";
import { checkMessage } from "./arguments.js";

/** The JSON Schema for options that a user gave. */
export function checkedSchemaOf(node: Node, options: JsonObject, fateOf?: Purpose["fateOf"]): JsonSchema {
  for (const name of Object.keys(options)) checkChoice(name, ["target", "io", "id"], "An option");
  const target = checkChoice(options.target, TARGETS, "The target");
  const io = checkChoice(options.io, IOS, "The io");
  const id = options.id === undefined ? undefined : checkMessage(options.id, "The id of a JSON Schema");
  const [form, wanted] =
    target === "openapi-3.0"
      ? [/^[\w.-]+$/, "its name in components.schemas"]
      : [/^[^#\s]+#?$/, "a URI with no fragment"];
  if (id !== undefined && !form.test(id))
    throw new TypeError(`The id of a JSON Schema must be ${wanted}, not ${quote(id)}`);
  return jsonSchemaOf(node, { target, io, id, fateOf });
}

/** The first choice is the default. */
function checkChoice<T extends string>(given: unknown, choices: readonly T[], what: string): T {
  const choice = given === undefined ? choices[0] : choices.find((each) => each === given);
  if (choice) return choice;
  const found = typeof given === "string" ? quote(given) : describe(given);
  throw new TypeError(`${what} of a JSON Schema must be one of ${listSome(choices, choices.length)}, not ${found}`);
}
