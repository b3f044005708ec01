/** The bytes that JSON gives a meaning. */
export const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  /** Starts each record of a JSON text sequence (RFC 7464). */
  RecordSeparator = 0x1e,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerU = 0x75,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  FirstNonAscii = 0x80,
}

/** What the scanner expects next. It can stop in any of these states, and go on with the next chunk. */
export const enum State {
  /** A key or `}`. */
  FirstKey,
  Key,
  InKey,
  Colon,
  /** A value or `]`. */
  FirstItem,
  Value,
  InString,
  /** A number, `true`, `false` or `null`, from its first byte. */
  InScalar,
  /** A comma, the container's closing bracket, or the end of the text. */
  Separator,
}

export function isInString(state: State): boolean {
  return state === State.InKey || state === State.InString;
}

/** Flags for what makes a token harder to read than copying its bytes from the window. */
export const enum Token {
  Plain = 0,
  /** It has a character that is not ASCII. */
  Wide = 1,
  Escaped = 2,
  /** It started in an earlier window. */
  Split = 4,
}
