/** @jest-environment jsdom */
const { Buffer } = require("node:buffer");
const { expect, test } = require("@jest/globals");
const { Decoders, decodeLines, Field } = require("dcode-ts");
const { draftDecoder, matchers } = require("dcode-ts/testing");

expect.extend(matchers);
const name = Field("prénom", Decoders.string());
const text = '{"prénom":"Zoë 😀"}';

test("this environment has neither class", () => {
  expect([typeof document, typeof TextEncoder, typeof TextDecoder]).toEqual(["object", "undefined", "undefined"]);
});

test("strings, bytes and streams decode", async () => {
  expect(name.decode(text)).toBe("Zoë 😀");
  expect(name.decode(Buffer.from(text))).toBe("Zoë 😀");
  expect((await decodeLines([text], name).next()).value).toBe("Zoë 😀");
});

test("the matchers and drafts work", () => {
  expect([null, text]).toContainEqual(expect.toDecodeWith(name, "Zoë 😀"));
  expect(Buffer.from(text, "latin1")).toFailDecoding(name, { code: "encoding" });
  expect(() => expect('{"prénom":["é"]}').toDecodeWith(name)).toThrow('is ["é"]');
  expect(() => expect(Promise.resolve(text)).toFailDecoding(name)).toThrow("await it first");
  expect(() => expect(undefined).toFailDecoding(name)).toThrow("received undefined");
  expect(() => expect("<html>").not.toFailDecoding(name)).toThrow("found an HTML or XML page");
  expect(draftDecoder(Buffer.from(text))).toContain('object({ "prénom": string() })');
});
