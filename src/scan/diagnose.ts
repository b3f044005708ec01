import type { Issue } from "../errors/issue.js";
import { Byte, isInString, State } from "./grammar.js";

/** How many bytes from a fault on are enough to name its cause. */
export const LOOKAHEAD = 12;

export interface Fault {
  /** The bytes from the fault on, a character each. */
  ahead: string;
  state: State;
  inNumber: boolean;
  inSequence: boolean;
  startsLine: boolean;
  /** Whether `ahead` starts with a whole UTF-8 character. */
  isUtf8: boolean;
  /** The bracket that would close the innermost container. Negative outside all containers. */
  closer: number;
}

export type Diagnosis = Pick<Issue, "code" | "message" | "hint">;

export const CUT_OFF = "the input is cut off before the JSON ends";

const LITERALS = ["true", "false", "null"];
/** What other languages write where JSON has a value. */
const FOREIGN_WORDS = ["NaN", "Infinity", "undefined", "None", "True", "False"];
/** How the lines of server-sent events start. The last is a comment. */
const EVENT_FIELDS = ["data:", "event:", "id:", "retry:", ":"];

const UNFINISHED_ESCAPE = /^\\(u[\da-f]{0,3})?$/i;
const UNFINISHED_CHARACTER =
  /^([\xc2-\xf4]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]?)$/;

const NOT_UTF8 = "the bytes are not UTF-8; if they are in a legacy code page such as Windows-1252, convert them";

/** Causes that can be told from the bytes at the fault alone, if it is not inside a string. */
const CAUSES: readonly [RegExp, string][] = [
  [/^[/#]/, "JSON has no comments"],
  [/^'/, "JSON strings and keys take double quotes, not single quotes"],
  [/^`/, "found a Markdown code fence; pass only the JSON inside it"],
  [/^\xe2\x80[\x98\x99\x9c-\x9e]/, 'found a typographic (curly) quote in place of "'],
  [/^(\xc2\xa0|\xe2\x80[\x80-\x8b\xaf])/, "found a no-break or other special space"],
  [/^\xef\xbb\xbf/, "found a byte-order mark inside the text"],
  [/^(\0|\xef\xbf\xbd|\xc3[\xaf\xbe\xbf])/, "the text looks decoded with the wrong encoding; pass its bytes"],
];

const startsOneOf = (words: string[], text: string) => words.some((word) => word !== text && word.startsWith(text));

/** Whether the next chunk could make `ahead` valid, as `e` does for `tru`, or could change the message for it. */
export function mayContinue(ahead: string, state: State, atRoot: boolean): boolean {
  if (ahead === "" || UNFINISHED_CHARACTER.test(ahead)) return true;
  if (isInString(state)) return UNFINISHED_ESCAPE.test(ahead);
  if (state !== State.InScalar) return false;
  return (
    startsOneOf(LITERALS, ahead) || startsOneOf(FOREIGN_WORDS, ahead) || (atRoot && startsOneOf(EVENT_FIELDS, ahead))
  );
}

/** Whether `ahead` is wrong already, and `mayContinue` only waits for a better message, as with the `N` of `NaN`. */
export function isBeyondRepair(ahead: string, state: State, inNumber: boolean): boolean {
  if (state !== State.InScalar || ahead === "" || UNFINISHED_CHARACTER.test(ahead)) return false;
  return inNumber || !startsOneOf(LITERALS, ahead);
}

/** Names a fault. The message never quotes the text. */
export function diagnose(fault: Fault): Diagnosis {
  const { ahead, state, inNumber, closer, isUtf8 } = fault;
  const cutOff = isInString(state)
    ? mayContinue(ahead, state, closer < 0)
    : ahead === "" || (state === State.InScalar && !inNumber && startsOneOf(LITERALS, ahead));
  if (cutOff) {
    const empty = state === State.Value && closer < 0;
    return { code: "syntax", message: empty ? "the input is empty" : CUT_OFF };
  }
  if (!isUtf8) return { code: "encoding", message: NOT_UTF8 };
  if (fault.inSequence && ahead.charCodeAt(0) === Byte.RecordSeparator) {
    return { code: "syntax", message: "the record is cut off before the JSON ends" };
  }
  const format = closer < 0 && !inNumber && !isInString(state) && otherFormat(fault);
  if (format) return { code: "syntax", ...format };
  return { code: "syntax", message: isInString(state) ? causeInString(ahead) : causeBetweenTokens(fault) };
}

/** Recognises JSON Lines and other formats that hold many documents, and says how to read them. */
function otherFormat({ ahead, state, startsLine }: Fault): { message: string; hint: string } | undefined {
  const hint = "read it with decodeSequence()";
  if (ahead.charCodeAt(0) === Byte.RecordSeparator) {
    return { message: "found the record separator (0x1E) of a JSON text sequence (RFC 7464)", hint };
  }
  if (state !== State.Separator) {
    if (!EVENT_FIELDS.some((field) => ahead.startsWith(field))) return undefined;
    return {
      message: "found server-sent events, not JSON",
      hint: "split them with the eventsource-parser package, and decode each event's data",
    };
  }
  if (startsLine && /^[-{["\dtfn]/.test(ahead)) {
    return {
      message: "a second document follows the first, as in JSON Lines",
      hint: "read it with decodeLines(), or with decodeSequence() if a document spans lines",
    };
  }
  // Only a bracket, a quote or a digit counts here, so that "404 not found" is not taken for `404` and `null`.
  if (!/^[{["\d]/.test(ahead)) return undefined;
  return { message: "a second document follows the first, as in concatenated JSON", hint };
}

function causeInString(ahead: string): string {
  if (ahead.startsWith("\\")) return "bad escape in a string; a backslash is written \\\\";
  return "a line break or other control character in a string must be escaped; is a closing quote missing?";
}

function causeBetweenTokens({ ahead, state, inNumber, closer }: Fault): string {
  const foreign = state === State.InScalar && FOREIGN_WORDS.find((word) => ahead.startsWith(word));
  if (foreign) return `${foreign} is not a JSON value`;
  if (inNumber) return /^\d/.test(ahead) ? "a number cannot have a leading zero" : "expected a digit in a number";
  const known = CAUSES.find(([pattern]) => pattern.test(ahead));
  if (known) return known[1];

  const closes = ahead.charCodeAt(0) === closer;
  if (closes && (state === State.Key || (state === State.Value && closer === Byte.CloseBracket))) {
    return "JSON allows no trailing comma";
  }
  if (state <= State.Key) {
    return /^[\w$\x80-\xff]/.test(ahead) ? "unquoted key; keys take double quotes" : "expected a key in double quotes";
  }
  if (state === State.Colon) return "expected : after the key";
  if (state !== State.Separator) {
    return closer < 0 && ahead.startsWith("<") ? "found an HTML or XML page, not JSON" : "expected a JSON value";
  }
  return closer < 0 ? "unexpected text after the JSON" : `expected a comma or ${String.fromCharCode(closer)}`;
}
