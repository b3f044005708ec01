// The results of `.extend`, `.pick`, `.omit` and `.partial`. `& {}` makes an editor show their members.

/** `T` without the index signature that `looseObject` adds for other keys. */
export type NamedMembers<T> = { [K in keyof T as string extends K ? never : K]: T[K] };

/** The members of `More`, and those of `T` that it does not replace, as an intersection. */
export type MergedObject<T, More> = { [K in keyof T as Exclude<K, keyof More>]: T[K] } & More;

// Each of these is one mapped type over `T`, and not `FlatObject<…>` of several. The compiler gives up at 100 nested
// types, so this is what lets a long chain of calls compile.

/** What `.extend` gives: `T` with the members of `More` added or replaced. */
export type ExtendedObject<T, More> = ResolvedObject<
  { -readonly [K in keyof MergedObject<T, More>]: MergedObject<T, More>[K] } & {}
>;

/** What `.pick` and `.omit` give: `T` with only these keys. The other keys of a `looseObject` stay. */
export type PickedObject<T, Keys> = ResolvedObject<{ [K in keyof T as string extends K ? K : K & Keys]: T[K] } & {}>;

/** What `.partial()` gives: `T` with every key optional. */
export type AllOptional<T> = ResolvedObject<{ [K in keyof T]?: T[K] } & {}>;

/** `T`, with the type of each member worked out now, and not through the whole chain at its end. */
export type ResolvedObject<T> = [T[keyof T]] extends [unknown] ? T : never;
