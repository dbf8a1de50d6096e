import { ApiError } from './realm.ts';

/** The bot's event queues, and the long polls that wait on them. */
export class Queues {
  #queues = new Map();
  #made = 0;

  constructor(readonly heartbeatMs: number) {}

  get isPolled() {
    return [...this.#queues.values()].some((queue) => queue.wake);
  }

  register(settings) {
    const id = `queue-${++this.#made}`;
    this.#queues.set(id, { ...settings, events: [], nextId: 0, wake: null });
    return id;
  }

  /** `eventFor` gives the event as a queue should get it, or nothing. */
  publish(type: string, eventFor) {
    for (const queue of this.#queues.values()) {
      const event = (queue.eventTypes?.includes(type) ?? true) && eventFor(queue);
      if (event) this.#push(queue, { type, ...event });
    }
  }

  async poll(id: string, lastEventId: number, wait: boolean, response) {
    const queue = this.#find(id);
    if (lastEventId >= queue.nextId)
      throw new ApiError(`Event ${lastEventId} was not in this queue`, 'MISUSE');
    queue.events = queue.events.filter((event) => event.id > lastEventId);
    if (wait && queue.events.length === 0) {
      const heartbeat = setTimeout(() => this.#push(queue, { type: 'heartbeat' }), this.heartbeatMs);
      const { promise, resolve } = deferred();
      queue.wake = resolve;
      response.once('close', resolve);
      await promise;
      if (queue.wake === resolve) queue.wake = null;
      clearTimeout(heartbeat);
    }
    return this.#find(id).events;
  }

  expire() {
    for (const queue of this.#queues.values()) queue.wake?.();
    this.#queues.clear();
  }

  #push(queue, event) {
    queue.events.push({ id: queue.nextId++, ...event });
    queue.wake?.();
  }

  #find(id: string) {
    if (this.#queues.has(id)) return this.#queues.get(id);
    throw new ApiError(`Bad event queue ID: ${id}`, 'BAD_EVENT_QUEUE_ID', 400, { queue_id: id });
  }
}

function deferred() {
  let resolve: () => void;
  const promise = new Promise<void>((done) => {
    resolve = done;
  });
  return { promise, resolve };
}
