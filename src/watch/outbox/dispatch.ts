import type { Platform } from '../channel.ts';
import type { ChannelTable } from '../channel-table.ts';
import type { Courier } from '../courier.ts';
import type { Outbox } from './outbox.ts';

/** How often to look for retries that have come due. New messages do not wait for it. */
const TICK_MS = 250;

/** Serves one platform's channels in turn, one message each, as many at once as the courier allows. */
class Dispatcher {
  readonly #outbox: Outbox;
  readonly #platform: Platform;
  readonly #courier: Courier;
  readonly #underWay = new Set<Promise<void>>();
  #round: string[] = [];
  #stopped = false;

  constructor(outbox: Outbox, platform: Platform, courier: Courier) {
    this.#outbox = outbox;
    this.#platform = platform;
    this.#courier = courier;
  }

  fill(): void {
    while (!this.#stopped && this.#underWay.size < this.#courier.concurrency) {
      if (this.#round.length === 0) this.#round = this.#outbox.due(this.#platform).reverse();
      const id = this.#round.pop();
      if (id === undefined) return;
      const sending = this.#outbox.sendNext(id, this.#courier).then(() => {
        this.#underWay.delete(sending);
        this.fill();
      });
      this.#underWay.add(sending);
    }
  }

  async idle(): Promise<void> {
    while (this.#underWay.size > 0) await Promise.all(this.#underWay);
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.idle();
  }
}

/** Sends until nothing more is due. */
export function deliverOnce(outbox: Outbox, platform: Platform, courier: Courier): Promise<void> {
  const dispatcher = new Dispatcher(outbox, platform, courier);
  dispatcher.fill();
  return dispatcher.idle();
}

export function deliverInBackground(
  outbox: Outbox,
  table: ChannelTable,
  couriers: Partial<Record<Platform, Courier>>,
): { stop(): Promise<void> } {
  const dispatchers = Object.entries(couriers).flatMap(([platform, courier]) =>
    courier ? new Dispatcher(outbox, platform as Platform, courier) : [],
  );
  let isWoken = false;
  const fill = (): void => {
    isWoken = false;
    for (const dispatcher of dispatchers) dispatcher.fill();
  };
  const stopListening = table.onWaiting(() => {
    if (!isWoken) setImmediate(fill);
    isWoken = true;
  });
  const ticker = setInterval(fill, TICK_MS);
  fill();
  return {
    async stop() {
      stopListening();
      clearInterval(ticker);
      await Promise.all(dispatchers.map((dispatcher) => dispatcher.stop()));
    },
  };
}
