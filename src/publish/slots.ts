/** Where an OpenAPI document has schemas, and who sends the values that they describe. */
import type { Step } from "../support/values.js";

export interface Slot {
  /** `"input"` for what the service reads, and `"encoded"` for what it writes. */
  readonly io: "input" | "encoded";
  /** The sort of object that holds the schema. `"schema"` means that it stands inside a schema that was written by hand. */
  readonly holder: Part;
}

type Part = keyof typeof PARTS | "schema";

/** The members of each sort of object that lead to schemas. `*` is any key or index. */
const PARTS = {
  document: { paths: "pathItems", webhooks: "pathItems", "x-webhooks": "pathItems", components: "components" },
  components: {
    schemas: "schemas",
    responses: "responses",
    parameters: "parameters",
    requestBodies: "bodies",
    headers: "headers",
    callbacks: "callbacks",
    pathItems: "pathItems",
  },
  schemas: { "*": "schema" },
  pathItems: { "*": "pathItem" },
  pathItem: { parameters: "parameters", "*": "operation" },
  operation: { parameters: "parameters", requestBody: "body", responses: "responses", callbacks: "callbacks" },
  callbacks: { "*": "pathItems" },
  parameters: { "*": "parameter" },
  parameter: { schema: "schema", content: "content" },
  bodies: { "*": "body" },
  body: { content: "content" },
  responses: { "*": "response" },
  response: { headers: "headers", content: "content" },
  headers: { "*": "header" },
  header: { schema: "schema", content: "content" },
  content: { "*": "mediaType" },
  mediaType: { schema: "schema", encoding: "encodings" },
  encodings: { "*": "encoding" },
  encoding: { headers: "headers" },
} as const;

/** The slot at a path of the document, or `undefined` if no schema belongs there. */
export function slotAt(path: readonly Step[]): Slot | undefined {
  let part: Part = "document";
  let holder: Part = part;
  let isWritten = false;
  for (const step of path) {
    holder = part;
    if (part === "schema") break;
    const members: Partial<Record<Step, Part>> = PARTS[part];
    const next: Part | undefined = Object.hasOwn(members, step) ? members[step] : members["*"];
    if (next === undefined) return undefined;
    // In a webhook or a callback the service sends the request, so it reads the response.
    const isSent = next === "callbacks" || (part === "document" && String(step).endsWith("webhooks"));
    if (isSent || next === "responses" || (part === "components" && next === "headers")) isWritten = !isWritten;
    part = next;
  }
  return part === "schema" ? { io: isWritten ? "encoded" : "input", holder } : undefined;
}
