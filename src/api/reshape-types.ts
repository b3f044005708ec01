// The results of `.extend`, `.pick`, `.omit` and `.partial`. `& {}` makes an editor show their members.

/** `T` without the index signature that `looseObject` adds for other keys. */
export type Named<T> = { [K in keyof T as string extends K ? never : K]: T[K] };

type Merged<T, More> = { [K in keyof T as Exclude<K, keyof More>]: T[K] } & More;

// Each of these is one mapped type over `T`, and not `Flatten<…>` of several. The compiler gives up at 100 nested
// types, so this is what lets a long chain of calls compile.

export type Extended<T, More> = Resolved<{ -readonly [K in keyof Merged<T, More>]: Merged<T, More>[K] } & {}>;

export type Picked<T, Keys> = Resolved<{ [K in keyof T as string extends K ? K : K & Keys]: T[K] } & {}>;

export type AllOptional<T> = Resolved<{ [K in keyof T]?: T[K] } & {}>;

/** `T`, with the type of each member worked out now, and not through the whole chain at its end. */
type Resolved<T> = [T[keyof T]] extends [unknown] ? T : never;
