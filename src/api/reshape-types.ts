// The results of `.extend`, `.pick`, `.omit` and `.partial`. `& {}` makes an editor show their members.

/** `T` without the index signature that `looseObject` adds for other keys. */
export type NamedMembers<T> = { [K in keyof T as string extends K ? never : K]: T[K] };

/** The members of `More`, and those of `T` that it does not replace, as an intersection. */
export type MergedObject<T, More> = { [K in keyof T as Exclude<K, keyof More>]: T[K] } & More;

// Each of these is one mapped type over `T`, and not `FlatObject<…>` of several. The compiler gives up at 100 nested
// types, so this is what lets a long chain of calls compile.
//
// Their conditions are always true. But the compiler leaves a condition open while a type is generic, and so writes the
// type's name into the declaration of a generic function. Otherwise it spells out the mapped type, which TypeScript 5
// does wrongly.

/** What `.extend` gives: `T` with the members of `More` added or replaced. */
export type ExtendedObject<T, More> = [T, More] extends [unknown, unknown]
  ? ResolvedObject<{ -readonly [K in keyof MergedObject<T, More>]: MergedObject<T, More>[K] } & {}>
  : never;

/** What `.pick` and `.omit` give: `T` with only these keys. The other keys of a `looseObject` stay. */
export type PickedObject<T, Keys> = [T] extends [unknown]
  ? ResolvedObject<{ [K in keyof T as string extends K ? K : K & Keys]: T[K] } & {}>
  : never;

/** What `.partial()` gives: `T` with every key optional. */
export type AllOptional<T> = [T] extends [unknown] ? ResolvedObject<{ [K in keyof T]?: T[K] } & {}> : never;

/** `T`, with the type of each member worked out now, and not through the whole chain at its end. */
export type ResolvedObject<T> = [T[keyof T]] extends [unknown] ? T : never;
