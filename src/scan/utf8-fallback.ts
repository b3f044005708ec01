// UTF-8 (RFC 3629) for runtimes that lack the standard classes, such as Jest's jsdom environment and React Native.

/** How many code points one call of `String.fromCodePoint` gets. */
const BATCH = 0x1000;
const REPLACEMENT = 0xfffd;
const LAST_CODE_POINT = 0x10ffff;

function isSurrogate(point: number): boolean {
  return point >= 0xd800 && point <= 0xdfff;
}

/** How many bytes follow the first one of a code point. Each holds six bits. */
function tailLength(point: number): number {
  return point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
}

function encodeInto(text: string, target: Uint8Array): { written: number } {
  let written = 0;
  for (let at = 0; at < text.length; at++) {
    let point = text.codePointAt(at) as number;
    if (point > 0xffff) at++;
    else if (isSurrogate(point)) point = REPLACEMENT;
    let tail = tailLength(point);
    if (written + tail >= target.length) break;
    // The first byte of a sequence starts with as many 1 bits as the sequence has bytes.
    target[written++] = tail === 0 ? point : (0xff80 >> tail) | (point >> (6 * tail));
    while (tail-- > 0) target[written++] = 0x80 | ((point >> (6 * tail)) & 0x3f);
  }
  return { written };
}

function decode(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const points: number[] = [];
    while (at < bytes.length && points.length < BATCH) {
      let point = bytes[at++];
      if (point >= 0x80) {
        const tail = Math.clz32(~point << 24) - 1;
        const end = at + tail;
        point &= 0x3f >> tail;
        while (at < end && (bytes[at] & 0xc0) === 0x80) point = (point << 6) | (bytes[at++] & 0x3f);
        const wellFormed = tail > 0 && at === end && tail === tailLength(point);
        if (!wellFormed || isSurrogate(point) || point > LAST_CODE_POINT)
          throw new TypeError("The bytes are not UTF-8");
      }
      points.push(point);
    }
    text += String.fromCodePoint(...points);
  }
  return text;
}

/** Stands in for a `TextEncoder`, and for a `TextDecoder` with `fatal` and `ignoreBOM`. */
export const fallback = { encodeInto, decode };
