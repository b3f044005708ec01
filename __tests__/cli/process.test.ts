import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";

// The bundle is inside the package, so that it finds the package's version.
const root = `${__dirname}/../..`;
mkdirSync(`${root}/coverage`, { recursive: true });
const folder = mkdtempSync(`${root}/coverage/cli-`);
buildSync({ entryPoints: [`${root}/src/cli/main.ts`], bundle: true, platform: "node", outfile: `${folder}/cli.cjs` });
afterAll(() => rmSync(folder, { recursive: true }));

/** The heap is smaller than the large inputs below. */
function start(args, input: Iterable<string>) {
  const child = spawn(process.execPath, ["--max-old-space-size=24", `${folder}/cli.cjs`, ...args]);
  Readable.from(input).pipe(child.stdin);
  return child;
}

async function outcome(child, stdout = text(child.stdout)) {
  const stderr = text(child.stderr);
  const [status] = await once(child, "exit");
  return { status, stdout: await stdout, stderr: await stderr };
}

function* rows(before, between, after) {
  yield before;
  for (let id = 0; id < 5000; id++) {
    const scores = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [id * 20 + index, 1]));
    yield (id > 0 ? between : "") + JSON.stringify({ id, text: `${id}`.padEnd(8000), scores });
  }
  yield after;
}

test.each([
  [[], ["", "\n", ""]],
  [
    ["--at", "$.data[*]"],
    ['{"data":[', ",", "]}"],
  ],
])("draft %j holds neither the samples nor their ids", async (args, [before, between, after]) => {
  expect(await outcome(start(["draft", ...args], rows(before, between, after)))).toEqual({
    status: 0,
    stdout: expect.stringContaining("object({ id: int(), text: string(), scores: dict(int()) })"),
    stderr: "",
  });
});

test("a closed pipe ends it quietly", async () => {
  const child = start(["draft"], ["1"]);
  child.stdout.destroy();
  expect(await outcome(child, Promise.resolve(""))).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("the exit status reaches the shell", async () => {
  expect(await outcome(start(["draft"], ["{"]))).toMatchObject({ status: 1, stdout: "" });
});

test("--version prints the package's", async () => {
  const { version } = JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
  expect(await outcome(start(["--version"], []))).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});
