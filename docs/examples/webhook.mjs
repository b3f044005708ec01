// Reads a few fields of a GitHub "pull_request" webhook: npm run example [-- payload.json]
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Decoders, First } from "dcode-ts";

const { array, combine, date, int, string } = Decoders;
const pullRequest = First("pull_request");

const summary = combine({
  repository: First("repository").Then("full_name").into(string()),
  number: pullRequest.Then("number").into(int()),
  title: pullRequest.Then("title").into(string()),
  opened: pullRequest.Then("created_at").into(date()),
  labels: pullRequest
    .Then("labels")
    .into(array(First("name").into(string())))
    .withDefault([]),
});

const mistaken = combine({
  title: pullRequest.Then("title").into(int()),
  opened: pullRequest.Then("createdAt").into(date()),
});

function readPayload(file) {
  if (file) return readFileSync(file);
  const events = createRequire(import.meta.url)("@octokit/webhooks-examples");
  return Buffer.from(JSON.stringify(events.find(({ name }) => name === "pull_request").examples[0], null, 2));
}

try {
  const payload = readPayload(process.argv[2]);
  console.log(`From ${payload.length} bytes:`, summary.decode(payload));
  console.log(`\nA decoder with two mistakes says:\n${mistaken.tryDecode(payload).error?.message}`);
} catch (error) {
  console.error(`Cannot read that as a pull_request webhook:\n${error.message}`);
  process.exitCode = 1;
}
