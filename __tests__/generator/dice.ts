import type fc from "fast-check";

/** Random choices, all drawn from fast-check's seeded source. */
export class Dice {
  constructor(private readonly random: fc.Random) {}

  /** A whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    return this.random.nextInt(least, most);
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === 1;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  /** Calls one of the functions. Those that are `false` are left out, so that a choice can have a condition. */
  run<T>(...choices: (false | (() => T))[]): T {
    return this.pick(choices.filter((choice) => choice !== false))();
  }

  list<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  shuffle<T>(items: readonly T[]): T[] {
    const shuffled: T[] = [];
    for (const item of items) shuffled.splice(this.between(0, shuffled.length), 0, item);
    return shuffled;
  }

  draw<T>(arbitrary: fc.Arbitrary<T>): T {
    return arbitrary.generate(this.random, undefined).value;
  }
}
