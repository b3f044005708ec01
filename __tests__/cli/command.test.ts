import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { Readable } from "node:stream";
import { draftDecoder } from "dcode-ts/testing";
import { runCommand } from "../../src/cli/command.js";
import { readable, sample, unreadable } from "../helpers/saved-files.js";

const folder = mkdtempSync(`${tmpdir()}/dcode-cli-`);
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(`${folder}/${name}`, content);
  return `${folder}/${name}`;
}

async function run(args: string[], input: any = "", { isTTY = false, columns = 80 } = {}) {
  const written = { stdout: "", stderr: "" };
  const stream = (name) => ({ isTTY, columns, write: (text) => (written[name] += text) });
  const stdin = input[Symbol.asyncIterator] ? input : Readable.from([Buffer.from(input)]);
  const status = await runCommand(args, { stdin, stdout: stream("stdout"), stderr: stream("stderr") });
  return { status, ...written };
}

const drafted = (...samples) => ({ status: 0, stdout: draftDecoder(...samples), stderr: "" });
const refused = (status, cause) => ({ status, stdout: "", stderr: expect.stringMatching(cause) });

test("each file is a sample, and each document in it", async () => {
  const files = [file("an order.txt", '{\n"a": 1\n}'), file("more", '{"b":1}\r\n\r\n{"c":1.0}\r\n')];
  expect(await run(["draft", ...files, "-"], '{"d":9007199254740993}')).toEqual(
    drafted('{"a":1}', '{"b":1}', '{"c":1.0}', '{"d":9007199254740993}'),
  );
});

test.each(readable)("standard input may be %s", async (_, bytes) => {
  expect(await run(["draft"], bytes)).toEqual(drafted(JSON.stringify(sample)));
  expect(await run(["draft", "--at", "$.*"], bytes)).toEqual(drafted('"Zoë"', "3"));
});

test.each(unreadable.filter(([cause]) => !/JSON Lines|text after/.test(cause)))("%s is named", async (cause, bytes) => {
  for (const at of [[], ["--at", "$[*]"]]) {
    const { stderr, ...rest } = await run(["draft", ...at], bytes);
    expect(rest).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(/^dcode-ts: standard input: .*\n$/);
    expect(stderr).toContain(cause);
  }
});

test.each([
  ["$.data[*]", ['{"a":1}', '{"b":1}']],
  ["$.data[*].a", ["1"]],
  ["$.data[?@.b]", ['{"b":1}']],
  ["$.data[-1]", ['{"a":1}', '{"b":1}']],
  ["$..b", ["1"]],
])("--at %s takes its samples from every document", async (query, samples) => {
  expect(await run(["draft", "--at", query], '{"data":[{"a":1}]}\n{"data":null}\n{"data":[{"b":1}]}')).toEqual(
    drafted(...samples),
  );
});

test("bad input gives one line and status 1, and no draft", async () => {
  const good = file("good.json", "1");
  expect(await run(["draft", good, "no\nsuch.json"])).toEqual(refused(1, /^dcode-ts: no such.json: no such file.*\n$/));
  expect(await run(["draft", folder])).toEqual(refused(1, /is a directory/));
  expect(await run(["draft", good, file("cut.jsonl", '{"a":1}\n{"a":\n')])).toEqual(
    refused(1, /cut.jsonl: .*cut off.*line 3/),
  );
  expect(await run(["draft"], "404 not found")).toEqual(refused(1, /expected a JSON value/));
  expect(await run(["draft", "--at", "$.data[*]"], '{"data":[]}')).toEqual(refused(1, /selects nothing/));
});

test.each([
  [[], /a command is missing/],
  [["order.json"], /unknown command "order.json"/],
  [["draft", "--to"], /--to/],
  [["draft", "--at"], /--at/],
  [["draft", "--at", "$.a", "--at", "$.b"], /only once/],
  [["draft", "--at", "data"], /JSONPath/],
])("%j is wrong usage", async (args, cause) => {
  const result = await run(args, "1");
  expect(result).toEqual(refused(2, cause));
  expect(result.stderr).toMatch(/^dcode-ts: .*--help\)\n$/);
});

test("--help prints the usage", async () => {
  expect(await run(["draft", "--help"])).toEqual({ status: 0, stdout: expect.stringMatching(/^Usage/), stderr: "" });
});

describe("long work", () => {
  async function* slowLines() {
    for (let second = 1; second <= 2; second++) {
      jest.spyOn(Date, "now").mockReturnValue(Date.now() + 1000);
      yield Buffer.from("1\n" + " ".repeat(1e6));
    }
  }
  afterEach(() => jest.restoreAllMocks());

  test("shows its progress on a terminal, and erases it", async () => {
    const { stderr } = await run(["draft"], slowLines(), { isTTY: true });
    const lines = ["", "standard input: 1 MB, 0 samples", "standard input: 2 MB, 1 samples", ""];
    expect(stderr.split("\r\x1b[K")).toEqual(lines);
  });

  test("shows no progress over what is pasted", async () => {
    const { stderr } = await run(["draft"], Object.assign(slowLines(), { isTTY: true }), { isTTY: true });
    expect(stderr).toMatch(/^Paste JSON[^\r]*\n$/);
  });

  test("is silent in a pipe", async () => {
    expect(await run(["draft"], slowLines())).toEqual(drafted("1"));
  });
});

describe("text that is pasted into a terminal", () => {
  const pasted = (...lines) => Object.assign(Readable.from(lines.map((line) => Buffer.from(line))), { isTTY: true });

  test("is asked for", async () => {
    expect(await run(["draft"], pasted("1"))).toEqual({ ...drafted("1"), stderr: expect.stringContaining("Ctrl-D") });
  });

  test.each([
    ["in a string", `"${"é".repeat(2047)}\n`],
    ["at the end of the input", `"${"a".repeat(4094)}`],
    ["between two samples", `${"{} ".repeat(1365)}\n`],
  ])("is refused if a line was cut %s", async (_, line) => {
    expect(await run(["draft"], pasted("1\n", line))).toEqual(refused(1, /cut line 2 at 4,095 bytes; name a file, or/));
    expect((await run(["draft"], `1\n${line}`)).stderr).not.toContain("4,095");
  });

  test.each([4094, 4096])("may have a line of %i bytes", async (length) => {
    expect(await run(["draft"], pasted(`${"1".padEnd(length)}\n`))).toMatchObject({ status: 0 });
  });

  test("is read to its end after a fault, so that the shell gets none of it", async () => {
    let isRead = false;
    async function* lines() {
      yield* ["[1,]\n", "2\n", "3\n"].map((line) => Buffer.from(line));
      isRead = true;
    }
    expect(await run(["draft"], Object.assign(lines(), { isTTY: true }))).toEqual(refused(1, /trailing comma/));
    expect(isRead).toBe(true);
  });
});

test("Go files give a module, and standard error lists what is not known", async () => {
  const source = "package p\r\ntype A struct{ B B; C other.C }";
  const files = [file("a.go", Buffer.from(`\ufeff${source}`, "utf16le")), file("b.go", "package p\ntype B int")];
  expect(await run(["draft", ...files])).toEqual({
    status: 0,
    stdout: expect.stringContaining('b: go.field(B, "B")'),
    stderr: `dcode-ts: ${files[0]}:2: C is kept as raw JSON: other.C is a type of another package\n`,
  });
  expect(await run(["draft", file("bad.go", "\n<html>")])).toEqual(refused(1, /bad\.go:2: expected a declaration/));
  expect(await run(["draft", `${folder}/none.go`])).toEqual(refused(1, /none\.go: no such file/));
  expect(await run(["draft", files[0], "a.json"])).toEqual(refused(2, /cannot be drafted with JSON/));
});
