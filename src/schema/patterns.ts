// The formats as JSON Schema patterns, which can have no flags. A property test checks that they agree with the
// evaluators.

export const UUID = "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$";

/** The format "email" is narrower: it refuses `a@b` and `a..b@c.d`. */
export function emailPattern(): string {
  const label = "[a-zA-Z0-9]([a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?";
  return `^[a-zA-Z0-9.!#$%&'*+/=?^_\`{|}~-]+@${label}(\\.${label})*$`;
}

/** The format "uri" is narrower: it refuses `|` and what is not ASCII. */
export function urlPattern(schemes: readonly string[]): string {
  const inEitherCase = (scheme: string) =>
    scheme.replace(/[a-z.+]/g, (letter) => `[${letter}${letter < "a" ? "" : letter.toUpperCase()}]`);
  return `^(${schemes.map(inEitherCase).join("|")}):\\S*$`;
}

function calendarDay(): string {
  const monthAndDay = "(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31";
  const leapYear = "\\d\\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00";
  return `(\\d{4}-(${monthAndDay})|(${leapYear})-02-29)`;
}

/** It says what the format "date" does, for the many validators that ignore formats. */
export function dayPattern(): string {
  return `^${calendarDay()}$`;
}

/** The formats "date" and "date-time" are narrower, and many validators ignore them. */
export function datePattern(): string {
  const clock = "([01]\\d|2[0-3]):[0-5]\\d";
  return `^${calendarDay()}([Tt ]${clock}:[0-5]\\d(\\.\\d+)?([Zz]|[+-]([01]\\d|2[0-3])(:?[0-5]\\d)?))?$`;
}

/** A `pattern` that matches wherever a user's regex does, if there is one. Validators read it with the flag `u`. */
export function patternOf(source: string, flags: string): string | undefined {
  const isUnicode = flags.includes("u");
  if (/[imsv]/.test(flags) || (!isUnicode && /\\[pP]|\\u\{/.test(source))) return undefined;
  try {
    new RegExp(source, "u");
  } catch {
    return undefined;
  }
  const pattern = flags.includes("y") ? `^(?:${source})` : source;
  return isUnicode || !maySplitPair(source) ? pattern : `${pattern}|[^\\u0000-\\uffff]`;
}

/**
 * Whether a regex without the flag `u` may count an emoji as two characters, as `/^..$/` does. With `u`, which
 * validators add, it would then refuse what the decoder accepts. A run such as `[^@]+` is safe if the end or a narrower
 * character follows it.
 */
function maySplitPair(source: string): boolean {
  if (/\\u[d-f]|[\ud800-\uffff]/i.test(source)) return true;
  // Each atom becomes W ("wide") if it can match half of a surrogate pair, and else n.
  const outline = source.replace(/\\(?:x..|u.{4}|.)|\[(?:\\.|[^\]])*\]|[^()|?*+{^$]/g, (atom) =>
    /^\.|^\[\^|\\[SWDB]/.test(atom) ? "W" : "n",
  );
  return /W(?![+*](\$|$|n(?![?*{])))/.test(outline);
}
