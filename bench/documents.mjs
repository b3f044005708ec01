import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";

const require = createRequire(import.meta.url);
const COPIES = 4;

/** GitHub's example payloads, a list for each kind of event. */
export const webhookEvents = () => require("@octokit/webhooks-examples").map((event) => event.examples);

const pullRequests = () => require("@octokit/webhooks-examples").find(({ name }) => name === "pull_request").examples;

/** About 250 bytes, as a queue would carry. */
function message({ action, number, pull_request: pull, repository, sender }) {
  const author = { id: sender.id, login: sender.login };
  const { title, created_at, draft, additions } = pull;
  return {
    action,
    number,
    title,
    created_at,
    draft,
    additions,
    repository: repository.full_name,
    author,
    tags: ["ci"],
  };
}

const builtIn = {
  message: () =>
    pullRequests()
      .slice(0, 16)
      .map(message)
      .map((value) => JSON.stringify(value)),
  webhook: () =>
    pullRequests()
      .map((value) => JSON.stringify(value))
      .sort((a, b) => a.length - b.length)
      .slice(0, 8),
  events: () => Array(COPIES).fill(JSON.stringify({ events: pullRequests() })),
  atlas: () => Array(COPIES).fill(readFileSync(require.resolve("world-atlas/countries-50m.json"), "utf8")),
};

/** Lists of so many ordinary objects. See list-jobs.mjs. */
const listSources = ["list-1", "list-20", "list-1000"];

export const builtInNames = [...Object.keys(builtIn), ...listSources, "shapes", "keys"];

/** A short name for a built-in document or a file. */
export const titleOf = (source) => basename(source).replace(/[._].*/, "");

/** The inputs to rotate through, each in a buffer of its own. `reformat` minifies indented text, and the reverse. */
export function load(source, reformat) {
  const texts = builtIn[source]?.() ?? Array(COPIES).fill(readFileSync(source, "utf8"));
  const other = (text) => JSON.stringify(JSON.parse(text), null, /\n\s+"/.test(text) ? 0 : 2);
  return texts.map((text) => Buffer.from(reformat ? other(text) : text));
}
