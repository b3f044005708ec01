import { Halt } from "../errors/halt.js";
import { isDecoder } from "../nodes/handle.js";
import { InputBuilder } from "./input-builder.js";
import { TextSource } from "../scan/read-token.js";
import { BYTE_ORDER_MARK, detectEncoding } from "../scan/encoding.js";
import { SKIP_ALL } from "../scan/selection.js";
import { BROKEN_UTF16, decodeUtf16 } from "../scan/utf16.js";
import { sliceText, type Text } from "../scan/utf8.js";
import { TEXT_SIZE_LIMIT } from "../support/limits.js";
import { builtInName } from "../support/values.js";
import { describe } from "../support/wording.js";

/** What a user gave as JSON text, as a string or UTF-8 without a byte-order mark. */
export function toText(json: unknown): Text {
  if (typeof json === "string") return json.charCodeAt(0) === BYTE_ORDER_MARK ? json.slice(1) : json;
  const bytes = asBytes(json);
  if (!bytes) throw new TypeError(`Expected JSON text (a string or bytes), got ${adviceFor(json)}`);
  if (bytes.length >= TEXT_SIZE_LIMIT)
    throw new Halt("limit", "the text is 2 GiB or more", { hint: "use decodeStream()" });
  const { encoding, skip } = detectEncoding(bytes);
  const body = sliceText(bytes, skip, bytes.length) as Uint8Array;
  if (encoding === "utf-8") return body;

  const text = decodeUtf16(body, encoding);
  if (2 * text.length === body.length) return text;
  // The UTF-16 is broken. If the part before that has a syntax error, that error comes first.
  const { scanner } = new InputBuilder(SKIP_ALL, new TextSource(text));
  scanner.write(text, false);
  throw new Halt("encoding", BROKEN_UTF16, scanner.endPosition());
}

/** A view of a `Uint8Array` or an `ArrayBuffer` from any realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  const name = builtInName(value);
  if (name === "Uint8Array") return value as Uint8Array;
  return name.endsWith("ArrayBuffer") ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** Whether a value is a string or bytes. What they hold need not be valid JSON. */
export function isJsonText(value: unknown): value is string | Uint8Array | ArrayBuffer {
  return typeof value === "string" || asBytes(value) !== undefined;
}

function adviceFor(value: unknown): string {
  if (isDecoder(value)) return "a decoder; the JSON comes first, as in Decode(json, decoder)";
  const name = builtInName(value);
  if (name === "Promise") return "a Promise; await it first";
  const shape = Object(value) as Record<PropertyKey, unknown>;
  // A Response, a Request, a Blob or a File.
  if (typeof shape.arrayBuffer === "function") {
    return `${describe(value)}; pass await ${name.toLowerCase()}.arrayBuffer()`;
  }
  if (ArrayBuffer.isView(value)) {
    return `${describe(value)}; pass new Uint8Array(view.buffer, view.byteOffset, view.byteLength)`;
  }
  if (typeof (shape.getReader ?? shape[Symbol.asyncIterator]) === "function") return "a stream; use decodeStream()";
  return `${describe(value)}; for a value that is already parsed, use decodeValue()`;
}
