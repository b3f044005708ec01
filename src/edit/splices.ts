import { IntList } from "./int-list.js";

/** What takes the place of the text from `start` to `end`. It has no lone surrogate. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly insert: string;
}

/** The changes of one edit, which must not overlap. There may be millions, so it keeps no object for each. */
export class Splices {
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  private readonly inserts: string[] = [];
  private isInOrder = true;

  get length(): number {
    return this.inserts.length;
  }

  add({ start, end, insert }: Splice): void {
    const { starts, ends, inserts, length } = this;
    if (length > 0 && start < starts.at(length - 1)) this.isInOrder = false;
    starts.push(start);
    ends.push(end);
    // Equal strings would each take memory of their own.
    inserts.push(length > 0 && inserts[length - 1] === insert ? inserts[length - 1] : insert);
  }

  /** Visits them in the order in which they were added. */
  forEach(visit: (splice: Splice) => void): void {
    for (let index = 0; index < this.length; index++) visit(this.at(index));
  }

  /** The same splices, in the order of the text. */
  sorted(): Splices {
    if (this.isInOrder) return this;
    const { starts, length } = this;
    const order = new Int32Array(length).map((_, index) => index).sort((a, b) => starts.at(a) - starts.at(b));
    const sorted = new Splices();
    for (const index of order) sorted.add(this.at(index));
    return sorted;
  }

  private at(index: number): Splice {
    return { start: this.starts.at(index), end: this.ends.at(index), insert: this.inserts[index] };
  }
}
