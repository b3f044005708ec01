import type { KeyTable } from "../scan/key-table.js";

/**
 * With more wanted keys than this, members go into a `Map`. An array of slots for each tiny object would waste memory.
 */
const MAX_SLOTS = 16;

/**
 * An object of which the scanner has built only the members that are read by name. Each wanted key has a numbered slot.
 */
export class PartialObject {
  private slots: unknown[] | undefined = undefined;
  private wide: Map<number, unknown> | undefined = undefined;

  constructor(private readonly table: KeyTable<unknown> | undefined) {}

  set(slot: number, value: unknown): void {
    const { size } = this.table as KeyTable<unknown>;
    if (size <= MAX_SLOTS) (this.slots ??= new Array<unknown>(size))[slot] = value;
    else (this.wide ??= new Map()).set(slot, value);
  }

  has(slot: number): boolean {
    return this.slots !== undefined ? this.slots[slot] !== undefined : this.wide?.has(slot) === true;
  }

  get(key: string): unknown {
    const slot = this.table?.slotOf(key) ?? -1;
    if (slot < 0) throw notScanned();
    return this.slots !== undefined ? this.slots[slot] : this.wide?.get(slot);
  }
}

/** A key that the scan did not know of can be asked for only if a `lazy` has given another decoder since. */
export function notScanned(): TypeError {
  return new TypeError("A key was read that was not scanned; lazy()'s function must give an equal decoder each time");
}
