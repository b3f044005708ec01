import type { Position } from "../errors/issue.js";

/** Where a record starts in the stream, and its offsets on the tape. */
export interface Extent extends Position {
  start: number;
  end: number;
}

const EXTENT_FIELDS = 4;

/** Records that are built and wait to be decoded. An object for each would slow a stream of small ones. */
export class RecordQueue {
  inputs: unknown[] = [];
  /** Only entries have keys. */
  keys: string[] = [];
  private extents = new Float64Array(EXTENT_FIELDS);

  push(input: unknown, { start, end, line, column }: Extent): void {
    const at = this.inputs.length * EXTENT_FIELDS;
    if (at === this.extents.length) this.grow();
    const { extents } = this;
    this.inputs.push(input);
    extents[at] = start;
    extents[at + 1] = end;
    extents[at + 2] = line;
    extents[at + 3] = column;
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.extents.length);
    larger.set(this.extents);
    this.extents = larger;
  }

  extentOf(index: number): Extent {
    const [start, end, line, column] = this.extents.subarray(index * EXTENT_FIELDS);
    return { start, end, line, column };
  }

  clear(): void {
    this.inputs = [];
    this.keys = [];
  }
}
