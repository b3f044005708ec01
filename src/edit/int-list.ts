const FIRST_CAPACITY = 8;

/** A growing list of 32-bit integers, such as offsets. Each takes four bytes, and none of the JavaScript heap. */
export class IntList {
  /** Lowering it drops the last items. */
  length = 0;
  private items = new Int32Array(FIRST_CAPACITY);

  at(index: number): number {
    return this.items[index];
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }
}
