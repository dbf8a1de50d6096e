import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { z } from 'zod';
import type { Backend, Connection } from './backends/backend.ts';
import { OWN_PREFIX, validate } from './rows.ts';
import { StoreError, StoreLockedError } from './store.ts';

const WRITER_KEY = `${OWN_PREFIX}writer`;

const writerSchema = z.object({ id: z.string(), role: z.string(), pid: z.number(), host: z.string() });

/** Whoever took the lock last. It says who holds it, and tells a returning writer whether it was replaced. */
type WriterRecord = z.infer<typeof writerSchema>;

async function readWriter({ keyv }: Connection): Promise<WriterRecord | undefined> {
  const result = validate({ name: WRITER_KEY, schema: writerSchema }, (await keyv.get(WRITER_KEY)) ?? '');
  return 'value' in result ? result.value : undefined;
}

async function lastWriter(backend: Backend, signal: AbortSignal): Promise<WriterRecord | undefined> {
  const reader = await backend.connectReader(signal);
  return reader && readWriter(reader).finally(() => reader.close());
}

function lockedBy(holder: WriterRecord | undefined): StoreLockedError {
  const where = holder?.host === hostname() ? `process ${holder.pid}` : 'on another machine';
  const who = holder ? `"rust-feature-bot ${holder.role}" (${where})` : 'another process';
  return new StoreLockedError(
    `The store is in use by ${who}, and only one process may write to it at a time.`,
  );
}

/** This process's claim to be the only writer, kept across reconnections. */
export class Writer {
  readonly #backend: Backend;
  readonly #record: WriterRecord;
  readonly #onLost: (reason: StoreError) => void;
  #hasSigned = false;
  /** Set for good once another process may have written, since what we hold in memory is then out of date. */
  lost: StoreError | undefined;

  constructor(backend: Backend, role: string, onLost: (reason: StoreError) => void) {
    this.#backend = backend;
    this.#record = { id: randomUUID(), role, pid: process.pid, host: hostname() };
    this.#onLost = onLost;
  }

  async sign({ keyv }: Connection): Promise<void> {
    await keyv.set(WRITER_KEY, JSON.stringify(this.#record));
    this.#hasSigned = true;
  }

  /** A connection that holds the lock. */
  async connect(signal: AbortSignal): Promise<Connection> {
    if (this.lost) throw this.#lose(this.lost.message);
    const connection = await this.#backend.connectWriter(signal);
    if (!connection) {
      const holder = await lastWriter(this.#backend, signal).catch(() => undefined);
      if (!this.#hasSigned) throw lockedBy(holder);
      if (holder) this.#assertNotReplaced(holder);
      throw new Error('the lock is still held, perhaps by our own broken connection');
    }
    try {
      if (this.#hasSigned) this.#assertNotReplaced(await readWriter(connection));
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  #assertNotReplaced(last: WriterRecord | undefined): void {
    if (last?.id === this.#record.id) return;
    const what = last ? 'Another process has written to the store' : 'The store was emptied';
    throw this.#lose(`${what} since this process opened it, so this one must be restarted.`);
  }

  #lose(message: string): StoreError {
    const reason = new StoreError(message);
    if (!this.lost) {
      this.lost = reason;
      this.#onLost(reason);
    }
    return reason;
  }
}
