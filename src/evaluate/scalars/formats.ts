import { unwrap } from "../../input/access.js";
import type { Evaluate } from "../run.js";

declare const URL: new (text: string) => unknown;

// These patterns search for what is wrong, and have no `*` or `+`. Those can overflow the regex engine's stack on a
// long string.
const BAD_IN_MAILBOX = /[^\w.!#$%&'*+/=?^`{|}~-]/;
/** A label of a domain has 1 to 63 characters, and no hyphen at an end. */
const BAD_DOMAIN = /^$|[^a-zA-Z\d.-]|^[.-]|[.-]$|\.[.-]|-\.|(?:^|\.)[^.]{64}/;
const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
/** Without `//`, a browser reads a URL of these schemes as a relative one. */
const NEEDS_HOST = ["http", "https", "ws", "wss", "ftp"];
/** Far more than DNS allows. The URL parser takes quadratic time on a host that is not ASCII. */
const LONGEST_HOST = 1024;

function formatEvaluator(format: string, isValid: (text: string) => boolean, message: string): Evaluate {
  return (input, run) => {
    const value = unwrap(input);
    if (typeof value !== "string") return run.mismatch("string", value);
    return isValid(value) ? value : run.breaks(format, message);
  };
}

export const evaluateEmail = formatEvaluator("email", isEmail, "expected an e-mail address");

export const evaluateUuid = formatEvaluator("uuid", (text) => UUID.test(text), "expected a UUID");

export function urlEvaluator(schemes: readonly string[]): Evaluate {
  return formatEvaluator("uri", (text) => isUrl(text, schemes), `expected an absolute URL (${schemes.join(" or ")})`);
}

function isEmail(text: string): boolean {
  const at = text.indexOf("@");
  return at > 0 && !BAD_IN_MAILBOX.test(text.slice(0, at)) && !BAD_DOMAIN.test(text.slice(at + 1));
}

/** The text before the first match of `end`, or all of it. */
function upTo(end: RegExp, text: string): string {
  const at = text.search(end);
  return at < 0 ? text : text.slice(0, at);
}

function isUrl(text: string, schemes: readonly string[]): boolean {
  const scheme = upTo(/:/, text).toLowerCase();
  if (!schemes.includes(scheme) || /[\s\p{Cc}]/u.test(text)) return false;
  const rest = text.slice(scheme.length + 1);
  const slashes = upTo(/[^/\\]/, rest);
  const authority = upTo(/[/?#]/, rest.slice(slashes.length));
  if (slashes !== "//" && NEEDS_HOST.includes(scheme)) return false;
  // The host follows the last @. But a backslash may end the host earlier, so with one, the whole authority is
  // measured.
  const host = authority.includes("\\") ? authority : authority.slice(authority.lastIndexOf("@") + 1);
  if (slashes.length === 2 && host.length > LONGEST_HOST) return false;
  try {
    new URL(text);
    return true;
  } catch {
    return false;
  }
}
