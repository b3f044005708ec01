export const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Backslash = 0x5c,
  LowerA = 0x61,
  LowerB = 0x62,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerR = 0x72,
  LowerT = 0x74,
  LowerU = 0x75,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** Setting this bit turns `A` into `a`, `[` into `{` and `]` into `}`. */
export const CASE_BIT = 0x20;

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

export function isBetween(byte: u32, first: u32, last: u32): bool {
  return byte - first <= last - first;
}
