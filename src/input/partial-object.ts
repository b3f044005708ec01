import type { KeyTable } from "../scan/key-table.js";
import { foldCase } from "../support/letter-case.js";

/** An object of which the scanner has built only the members that are read by name. */
export class PartialObject {
  private members: Map<string, unknown> | undefined = undefined;

  constructor(private readonly wanted: KeyTable<unknown> | undefined) {}

  set(key: string, value: unknown): void {
    (this.members ??= new Map()).set(key, value);
  }

  /** The keys of the members that were built. */
  keys(): string[] {
    return Array.from(this.members?.keys() ?? []);
  }

  get(key: string): unknown {
    const member = this.members?.get(key);
    if (member === undefined && !this.wants(key)) throw notScanned();
    return member;
  }

  private wants(key: string): boolean {
    const { wanted } = this;
    return wanted !== undefined && (wanted.byKey.has(key) || wanted.anyCase?.has(foldCase(key)) === true);
  }
}

/** A key that the scan did not know of can be asked for only if a `lazy` has given another decoder since. */
export function notScanned(): TypeError {
  return new TypeError("A key was read that was not scanned; lazy()'s function must give an equal decoder each time");
}
