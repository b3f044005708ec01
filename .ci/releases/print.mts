// What the programs share. They print results, and each issue's code and path, since a message may be reworded.
import { DecodeError, type Issue, type Result } from "dcode-ts";

/** Like JSON, but it also tells apart what JSON would lose. */
function textOf(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date) return `Date(${value.toISOString()})`;
  if (value instanceof URL) return `URL(${value.href})`;
  if (value instanceof Uint8Array) return `Bytes(${value.join(" ")})`;
  if (value instanceof DecodeError) return `issues ${issuesOf(value.issues)}`;
  if (value instanceof Error) return value.name;
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  const members = Object.entries(value).map(([key, member]) => `${key}: ${textOf(member)}`);
  return `{${members.join(", ")}}`;
}

export const issuesOf = (issues: readonly Issue[]) =>
  issues.map(({ code, path }) => `${code} at ${["$", ...path].join(".")}`).join(", ");

export function print<T>(label: string, value: T): void {
  console.log(`${label}: ${textOf(value)}`);
}

export function printResult<T>(label: string, result: Result<T>): void {
  print(label, result.ok ? result.value : result.error);
}

/** Prints what `action` gives, or else what it throws. */
export async function printAttempt(label: string, action: () => unknown): Promise<void> {
  try {
    print(label, await action());
  } catch (error) {
    print(`${label} throws`, error);
  }
}

export async function all<T>(records: AsyncIterable<T>): Promise<T[]> {
  const values: T[] = [];
  for await (const each of records) values.push(each);
  return values;
}

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;

/** `sameType<A, B>(true)` compiles only if each type is assignable to the other, and `A` is not `any`. */
export const sameType = <A, B>(verdict: Same<A, B>) => verdict;
