/**
 * A place takes over 100 bytes, and its value may be two bytes of text. So millions of them cannot all be kept.
 * Instead a container may hold a "ticket" for a small child: a number that says where the child stands. Each time that the
 * child is read, it is built again from its text, and it is garbage as soon as the query has moved on.
 */
import type { Selection } from "../scan/selection.js";
import { IntList } from "./int-list.js";
import type { Extent, Place } from "./place.js";

/** All that is needed to build a value again. */
export interface Shelved extends Extent {
  readonly ordinal: number;
  readonly selection: Selection;
}

/** The shelved values of one text, in the order of that text. */
export class Shelf {
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  private readonly ordinals = new IntList();
  private readonly selections: Selection[] = [];

  private readonly redeemer: ProxyHandler<Record<PropertyKey, unknown>> = {
    get: (container, key) => {
      const child = container[key];
      return typeof child === "number" && child < 0 ? this.take(~child) : child;
    },
  };

  constructor(private readonly build: (value: Shelved) => Place) {}

  /** Shelves the value that has just ended, and gives its ticket. That is negative, unlike an array's `length`. */
  put({ start, end, ordinal, selection }: Shelved): number {
    const { starts, ends, ordinals, selections } = this;
    // Its children will be built with it.
    while (this.hasAfter(start)) selections.pop();
    const index = (starts.length = ends.length = ordinals.length = selections.length);
    starts.push(start);
    ends.push(end);
    ordinals.push(ordinal);
    selections.push(selection);
    return ~index;
  }

  /** Whether a shelved value starts after this offset. */
  hasAfter(offset: number): boolean {
    const { length } = this.selections;
    return length > 0 && this.starts.at(length - 1) > offset;
  }

  /** A view of an array or an object, in which each ticket reads as its place. Queries and decoders see no difference. */
  viewOf(container: object): object {
    return new Proxy(container, this.redeemer);
  }

  private take(index: number): Place {
    const { starts, ends, ordinals, selections } = this;
    return this.build({
      start: starts.at(index),
      end: ends.at(index),
      ordinal: ordinals.at(index),
      selection: selections[index],
    });
  }
}
