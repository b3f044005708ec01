/** How deep JSON text may nest. */
export const MAX_NESTING = 1000;

/** The first size in bytes that is too large to decode in memory: 2 GiB. */
export const TEXT_SIZE_LIMIT = 0x8000_0000;

/** The longest string that V8 holds, which is the lowest bound among the runtimes. */
export const MAX_STRING_LENGTH = 0x1fff_ffe8;
export const TOO_LONG_FOR_A_STRING = "a value is too long for a JavaScript string";

/** How many levels of decoders deep recursion may go. That leaves a good part of the default stack to the caller. */
export const MAX_DEPTH = 4000;

/** How deep decoders may be nested in each other, recursion aside. */
export const MAX_DECODER_HEIGHT = 1024;

/** How often a query such as `$..*..*` may come to a value again. Each match allows `REPEATS_PER_MATCH` more. */
export const MAX_REPEATS = 1_000_000;
export const REPEATS_PER_MATCH = 16;

export const MAX_BIGINT_DIGITS = 4096;

/** How many issues one run reports. */
export const MAX_ISSUES = 100;

export const MAX_MESSAGE_LENGTH = 8000;

/** How much of a key or a literal a message quotes. */
export const MAX_QUOTE_LENGTH = 40;
