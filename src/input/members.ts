import type { KeyTable } from "../scan/key-table.js";

/** With more slots, a tiny object in the text would take too much memory. */
const MAX_SLOTS = 16;

/** What the scanner builds of an object whose members are read by name. Slots fill much faster than properties. */
export class Members {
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
    const slot = this.table?.byKey.get(key)?.slot;
    if (slot === undefined) throw notScanned();
    return this.slots !== undefined ? this.slots[slot] : this.wide?.get(slot);
  }
}

/** Only a decoder that has changed since the scan can ask for something else. */
export function notScanned(): TypeError {
  return new TypeError("A key was read that was not scanned; lazy()'s function must give an equal decoder each time");
}
