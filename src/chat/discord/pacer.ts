import { pause } from '../../support/backoff.ts';

/** Lets callers through one at a time, evenly spaced, in the order in which they asked. */
export class Pacer {
  readonly #intervalMs: number;
  #due = 0;
  #queue: Promise<void> = Promise.resolve();

  constructor(perSecond: number) {
    this.#intervalMs = 1000 / perSecond;
  }

  turn(): Promise<void> {
    this.#queue = this.#queue.then(async () => {
      while (performance.now() < this.#due) await pause(this.#due - performance.now());
      // A late timer is made up for, but by one turn at most, so that a stall never ends in a burst.
      this.#due = Math.max(this.#due + this.#intervalMs, performance.now());
    });
    return this.#queue;
  }
}
