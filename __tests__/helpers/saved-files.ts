import { gzipSync } from "node:zlib";

export const sample = { name: "Zoë 😀", size: 3 };
const text = JSON.stringify(sample, null, 2);

const utf16le = (string) => Buffer.from(string, "utf16le");
const utf16be = (string) => utf16le(string).swap16();
const utf32le = (string) => Buffer.from(Uint32Array.from([...string], (c) => c.codePointAt(0)).buffer);

/** The sample as people save it, in forms that are read. */
export const readable: [string, Buffer][] = [
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from("\ufeff" + text)],
  ["UTF-16LE with a mark", utf16le("\ufeff" + text)],
  ["UTF-16BE with a mark", utf16be("\ufeff" + text)],
  ["CRLF and tabs", Buffer.from(JSON.stringify(sample, null, "\t").replaceAll("\n", "\r\n") + "\r\n")],
  ["ASCII with escapes", Buffer.from(text.replace("ë 😀", "\\u00EB \\ud83d\\ude00"))],
];

const syntax = (cause, source) => [cause, Buffer.from(source), "syntax"];

/** Forms that are refused: the words that name the cause, the bytes, and the code. */
export const unreadable: any[][] = [
  ["UTF-16 without a byte-order mark", utf16le(text), "encoding"],
  ["UTF-16 without a byte-order mark", utf16be(text), "encoding"],
  ["UTF-16 without a byte-order mark", utf16le('"日本"'), "encoding"],
  ["UTF-16 without a byte-order mark", utf16be("1"), "encoding"],
  ["lone surrogate", utf16le('\ufeff"\ud83d"'), "encoding"],
  ["cut off inside a character", utf16le("\ufeff" + text).subarray(0, -1), "encoding"],
  ["UTF-32", utf32le(text), "encoding"],
  ["UTF-32", utf32le("\ufeff" + text), "encoding"],
  ["UTF-32", utf32le(text).swap32(), "encoding"],
  ["UTF-32", utf32le("\ufeff" + text).swap32(), "encoding"],
  ["gzip", gzipSync(text), "encoding"],
  ["legacy code page", Buffer.from('{"name":"Zoë"}', "latin1"), "encoding"],
  ["legacy code page", Buffer.from('{"skipped":"\x93\xfa\x96\x7b"}', "latin1"), "encoding"],
  ["legacy code page", Buffer.from('{\x93name\x94:"Zoe"}', "latin1"), "encoding"],
  ["single quotes", utf16le("\ufeff['\ud83d']"), "syntax"],
  syntax("empty", ""),
  syntax("empty", "\ufeff \r\n"),
  ...[1, 6, 10, 15, 19, 24, 34].map((length) => syntax("cut off", Buffer.from(text).subarray(0, length))),
  ...["[tru", "[-", "[1.", "[1e", '["\\u00', "[1,"].map((source) => syntax("cut off", source)),
  syntax("trailing comma", text.replace("3", "3,")),
  syntax("trailing comma", "[1, ]"),
  syntax("comments", "// settings\n" + text),
  syntax("comments", text.replace("3", "3 /* cm */")),
  syntax("comments", text + "\n# done"),
  syntax("single quotes", text.replaceAll('"', "'")),
  syntax("unquoted key", text.replace('"size"', "size")),
  syntax("curly", text.replace('"size"', "“size”")),
  syntax("no-break", text.replace("  ", "\u00a0")),
  ...["NaN", "Infinity", "undefined", "None", "True"].map((word) => syntax(word, text.replace("3", word))),
  syntax("Infinity", "[-Infinity]"),
  syntax("HTML", "\n<!DOCTYPE html>\n<title>502 Bad Gateway</title>"),
  syntax("Markdown code fence", "```json\n" + text + "\n```"),
  syntax("JSON Lines", `${text}\n${text}`),
  syntax("byte-order mark inside", `${text}\ufeff${text}`),
  syntax("wrong encoding", Buffer.from("\ufeff" + text).toString("latin1")),
  syntax("wrong encoding", utf16le("\ufeff" + text).toString()),
  syntax("bad escape", '{"path":"C:\\Users"}'),
  syntax("line break", '{"note":"two\nlines"}'),
  syntax("leading zero", '{"zip":01234}'),
  syntax("expected a digit", "[1.]"),
  syntax("expected a comma or }", text.replace(",", "")),
  syntax("expected : after the key", '{"a" = 1}'),
  syntax("expected a key", "{,}"),
  syntax("expected a JSON value", '{"a":}'),
  syntax("expected a JSON value", "Not Found"),
  syntax("JSON Lines", "true\nfalse"),
  ...[text + ";", "404 not found", "2024-01-01"].map((source) => syntax("text after the JSON", source)),
];
