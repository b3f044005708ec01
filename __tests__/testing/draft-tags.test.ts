import { draftDecoder } from "dcode-ts/testing";

const suggestedFor = (texts: string[]) => /consider tagged\("(.*)", …\)/.exec(draftDecoder(...texts))?.[1];

/** Each value comes twice, and decides which other key its object has. */
const rowsOf = (key, values) =>
  [...values, ...values].map((value) => ({ [key]: value, [`has${values.indexOf(value)}`]: 1 }));
const suggested = (key, values) => suggestedFor(rowsOf(key, values).map((row) => JSON.stringify(row)));

describe("a time or an id is not a tag", () => {
  test.each([
    ["2024-05-01T10:00:00Z", "2024-05-02T11:30:00.123+02:00"],
    ["2024-05-01 10:00:00", "2024-05-02 11:30:00"],
    ["2024-05-01", "2024-05-02"],
    ["2024/5/1", "2024/5/2"],
    ["2024-05", "2024-06"],
    ["2024-W18", "2024-W19"],
    ["01.05.2024", "02.05.2024"],
    ["5/1/24", "5/2/24"],
    ["May 1, 2024", "June 2, 2024"],
    ["01-May-2024", "2 Jun 2024"],
    ["Wed, 01 May 2024 10:00:00 GMT", "Thu, 02 May 2024 10:00:00 GMT"],
    ["9:30", "10:45:00"],
    ["20240501T100000Z", "20240502T100000Z"],
    [20240501, 20240502],
    [1714557600, 1714644000],
    [1714557600000, 1714644000000],
    [0, 1714557600],
    ["", "2024-05-01"],
    ["1714557600", "1714644000"],
    ["1714557600.000200", "1714644000.000100"],
    ["/Date(1714557600000)/", "/Date(1714644000000)/"],
    ["f47ac10b-58cc-4372-a567-0e02b2c3d479", "9B2E6F0A-1C3D-4E5F-8A7B-ABCDEFABCDEF"],
    ["urn:uuid:f47ac10b-58cc-4372-a567-0e02b2c3d479", "{9b2e6f0a-1c3d-4e5f-8a7b-abcdefabcdef}"],
    ["507f1f77bcf86cd799439011", "507f191e810c19729de860ea"],
    ["da39a3ee5e6b4b0d3255bfef95601890afd80709", "md5:d41d8cd98f00b204e9800998ecf8427e"],
    ["01ARZ3NDEKTSV4RRFFQ69G5FAV", "01BX5ZZKBKACTAV9WEVGEMMVRZ"],
    ["cjld2cjxh0000qzrmn831i7rn", "cjld2cyuq0000t3rmniod1foy"],
    ["cus_9s6XKzkNRiz8i3", "cus_4QFJOjw2pOmAGJ"],
  ])("under any key: %j and %j", (...values) => {
    expect([suggested("x", values), suggested("type", values)]).toEqual([undefined, undefined]);
  });

  test.each([
    ["acb337f", "8bcef5c"],
    [583231, 9919123],
    ["U02ABCDEF", "U03GHIJKL"],
    ["PROJ-7", "PROJ-8"],
    ["user_123", "user_456"],
    ["ada@example.com", "bob@example.com"],
    ["https://example.com/a", "https://example.com/b"],
    ["192.0.2.1", "192.0.2.2"],
  ])("under a key that does not name a tag: %j and %j", (...values) => {
    expect(suggested("owner", values)).toBeUndefined();
  });

  test.each([
    ...["created", "lastModified", "paid_at", "createdAt", "closed_on", "ts", "@timestamp", "start-time", "DUE_DATE"],
    ...["time_ms", "year", "user.id", "uid", "id_str", "head_sha", "sha256", "md5", "ETag", "contentHash"],
  ])("by its key, whatever the values: %s", (key) => {
    expect([suggested(key, [1, 2]), suggested(key, ["a", "b"])]).toEqual([undefined, undefined]);
  });

  test("written with escapes", () => {
    const texts = rowsOf("x", ["2024/05/01", "2024/05/02"]).map((row) => JSON.stringify(row).replaceAll("/", "\\/"));
    expect(suggestedFor(texts)).toBeUndefined();
  });

  test("among the members of a dictionary", () => {
    const inDict = (values) => suggestedFor([JSON.stringify({ ...rowsOf("x", values) })]);
    expect([inDict(["a", "b"]), inDict([1714557600, 1714644000])]).toEqual(["x", undefined]);
  });

  test("so the tag beside it is suggested, though the time decides more", () => {
    const rows = [
      { when: 1714557600, type: "a", a: 1, note: "" },
      { when: 1714557601, type: "a", a: 1 },
      { when: 1714557602, type: "b", b: 1 },
    ];
    expect(suggestedFor([...rows, ...rows, ...rows].map((row) => JSON.stringify(row)))).toBe("type");
  });
});

test.each([
  ["x", ["created", "updated", "id"]],
  ["x", ["invoice.payment_succeeded", "s3:ObjectCreated:Put"]],
  ["x", ["PullRequestReviewCommentEvent", "Ipv4ToIpv6Route"]],
  ["x", ["AWS::EC2::Instance", "AWS::S3::Bucket"]],
  ["x", ["sha256", "ed25519"]],
  ["x", ["rsa", "secp256k1"]],
  ["x", ["1", "2"]],
  ["x", ["1.0", "v2.1.0"]],
  ["x", [200, 404, 40001]],
  ["type", ["https://example.com/out-of-credit", "https://example.com/not-found"]],
  ["@type", ["type.googleapis.com/google.rpc.ErrorInfo", "type.googleapis.com/google.rpc.Help"]],
  ["type", ["search_20250305", "shell_20250124"]],
  ["errorCode", ["ERR-404", "ERR-500"]],
  ["code", [100001, 100002]],
  ...["created", "has_id", "allDay"].map((key): [string, unknown[]] => [key, [true, false]]),
  ...["id_type", "timeUnit", "date_kind", "format", "paid", "on", "runtime", "update", "类型"].map(
    (key): [string, unknown[]] => [key, ["a", "b"]],
  ),
])("%s with %j is a tag", (key, values) => {
  expect(suggested(key, values)).toBe(key);
});
