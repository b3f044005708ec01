import {
  compile,
  decodeItems,
  decodeLines,
  decodeStream,
  Decoders as D,
  deserialize,
  Field,
  Path,
  serialize,
} from "dcode-ts";
import { tryInOtherBuild } from "../helpers/other-build.js";
import { utf8 } from "../helpers/outcomes.js";

const PLAIN = "unexpected key";
const similar = (name) => `unexpected key; the decoder has a similar key, "${name}"`;
const optional = D.string().optional();
const strict = (...keys) => D.strictObject(Object.fromEntries(keys.map((key) => [key, optional])));
const user = strict("nickname");
const renamed = { nick_name: "a" };

/** The messages for a value, which must be the same on every route. */
function messages(decoder, value) {
  const text = JSON.stringify(value);
  const compiled = compile(decoder);
  const [first, ...others] = [
    decoder.tryDecode(text),
    decoder.tryDecode(utf8(text)),
    decoder.tryDecodeValue(value),
    compiled.tryDecode(text),
    compiled.tryDecodeValue(value),
    tryInOtherBuild(decoder, text),
  ].map(({ error }) => error.issues.map(({ message }) => message));
  for (const other of others) expect(other).toEqual(first);
  return first;
}

test("the issue for a renamed optional key names the decoder's, and keeps its code, path and rule", () => {
  expect(user.tryDecode('{"nick_name":"a"}')).toMatchObject({
    error: {
      issues: [
        {
          code: "invalid",
          path: ["nick_name"],
          rule: "additionalProperties",
          message: similar("nickname"),
          column: 14,
        },
      ],
    },
  });
});

test.each([
  ["nick_name", ["nickname"], "nickname"],
  ["NickName", ["nickname"], "nickname"],
  ["emial", ["id", "email"], "email"],
  ["head_sha", ["sha"], "sha"],
  ["phone", ["phoneNumber"], "phoneNumber"],
  ["user_ids", ["user", "userId", "userIds"], "userIds"],
  ["user_ids", ["user", "userId"], "userId"],
  ["age", ["nickname", "message"], undefined],
  ["b", ["a"], undefined],
  ["", ["a", "nickname"], undefined],
  ["a", [], undefined],
  ["to_string", ["toString"], "toString"],
  ["proto", ["__proto__"], "__proto__"],
])("%j, for a decoder with %j", (key, names, name) => {
  expect(messages(strict(...names), { [key]: "a" })).toEqual([name ? similar(name) : PLAIN]);
});

describe("only a name that the input lacks is suggested", () => {
  test("in each object by itself", () => {
    const rows = [{ nickname: "a", ...renamed }, renamed, { nickname: null, ...renamed }];
    const users = D.array(D.strictObject({ nickname: optional.nullable() }));
    expect(messages(users, rows)).toEqual([PLAIN, similar("nickname"), PLAIN]);
  });

  test("so the next nearest is taken", () => {
    expect(messages(strict("userIds", "userId"), { userIds: "a", user_ids: "a" })).toEqual([similar("userId")]);
  });

  test("a member that is undefined is absent", () => {
    expect(() => user.decodeValue({ nickname: undefined, ...renamed })).toThrow(similar("nickname"));
  });

  test("a required key is named from both sides", () => {
    expect(messages(D.strictObject({ nickname: D.string() }), renamed)).toEqual([
      'missing; found a similar key, "nick_name"',
      similar("nickname"),
    ]);
  });

  test("and only a name of that object", () => {
    const outer = D.strictObject({ email: optional, user });
    expect(messages(outer, { user: { Email: "a" }, ...renamed })).toEqual([PLAIN, PLAIN]);
  });
});

test("with .jsonKeys, the name is the JSON's", () => {
  const decoder = strict("displayName", "nickname").jsonKeys("snake_case").jsonKeys({ nickname: "alias" });
  expect(messages(decoder, { displayname: "a", Alias: "a", ...renamed, displayName: "a" })).toEqual([
    similar("display_name"),
    similar("alias"),
    PLAIN,
    'unexpected key; it is spelt "display_name"',
  ]);
});

test("with .anyKeyCase(), a name is there in any case", () => {
  const rows = [renamed, { NICKNAME: "a", ...renamed }];
  expect(messages(D.array(user.anyKeyCase()), rows)).toEqual([similar("nickname"), PLAIN]);
});

test("under fromStrings, a blank is there too", () => {
  const form = D.fromStrings(user);
  expect(messages(form, renamed)).toEqual([similar("nickname")]);
  expect(messages(form, { nickname: "", ...renamed })).toEqual([PLAIN]);
  expect(() => form.decodeValue(new URLSearchParams("nick_name=a"))).toThrow(similar("nickname"));
});

test("your own messages stay as they are", () => {
  expect(messages(D.oneOf([D.int(), user]).withMessage("No"), renamed)).toEqual(["No"]);
  const own = { message: PLAIN, path: ["nick_name"], rule: "additionalProperties" };
  expect(
    messages(
      D.looseObject({ nickname: optional }).check(() => [own]),
      renamed,
    ),
  ).toEqual([PLAIN]);
});

test.each([
  [".withMessage, which is about the object itself", user.withMessage("No"), renamed],
  ["a path", Field("a", user), { a: renamed, b: 1 }],
  ["JSON in a string", D.json(user), JSON.stringify(renamed)],
  [
    "another decoder's result",
    D.string()
      .map((key) => ({ [key]: "a" }))
      .into(user),
    "nick_name",
  ],
  ["lazy", D.lazy(() => user), renamed],
  ["uniqueKeys", D.uniqueKeys(user), renamed],
  ["a union", D.oneOf([D.int(), user]), renamed],
  ["tagged", D.tagged("type", { user: user.extend({ type: D.string() }) }), { type: "user", ...renamed }],
  ["a stored decoder", deserialize(serialize(user)), renamed],
])("it is suggested under %s", (_, decoder, value) => {
  expect(messages(decoder, value)).toEqual([expect.stringContaining(similar("nickname"))]);
});

test("it is suggested in streams", async () => {
  const text = JSON.stringify(renamed);
  await expect(decodeStream([...text], user)).rejects.toThrow(similar("nickname"));
  await expect(decodeLines([...text], user).next()).rejects.toThrow(similar("nickname"));
  await expect(decodeItems([...`[${text}]`], Path.of(), user).next()).rejects.toThrow(similar("nickname"));
});

test("each issue of an error gets its suggestion, however many keys there are", () => {
  const names = Array.from({ length: 100 }, (_, index) => `name${index}`);
  const value = Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`Name${index}`, "a"]));
  expect(messages(strict(...names), value)).toEqual(names.map(similar));
});
