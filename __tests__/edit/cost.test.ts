import { Decoders as D, edit, Path } from "dcode-ts";
import { Scanner } from "../../src/scan/scanner.js";

afterEach(() => jest.restoreAllMocks());

const padding = `"pad":"${"x".repeat(100)}"`;

test.each([
  ["last", `{${padding},"a":`, "}"],
  ["first", '{"a":', `,${padding}}`],
  ["in an array", `{${padding},"list":[0,{"a":`, "}]}"],
  ["a row on a line of its own", `{\n${padding},\n"a":`, "}"],
])("adding a member at every level scans the text twice at most, where the next level is %s", (_, opening, closing) => {
  const depth = 300;
  const text = `{"a":${opening.repeat(depth)}{}${closing.repeat(depth)}}`;
  const everyLevel = Path.of().anywhere("a").where(D.object({})).Then("n");
  const write = jest.spyOn(Scanner.prototype, "write");
  const editor = edit(text).update(everyLevel, D.int().withDefault(0), () => 1);
  const scanned = write.mock.calls.reduce((sum, [chunk]) => sum + chunk.length, 0);
  expect(editor.text().match(/"n": ?1/g)).toHaveLength(depth + 1);
  expect(scanned).toBeGreaterThanOrEqual(text.length);
  expect(scanned).toBeLessThanOrEqual(2 * text.length);
});
