import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { StoreError, StoreLockedError } from '../../src/store/store.ts';
import { aLog } from '../support/builders.ts';
import { aDatabase, recordsOf, SERVER_KINDS } from '../support/stores.ts';
import { COUNTS, PATIENTLY } from './notes.ts';
import { aRelayTo } from './relay.ts';

describe.for(SERVER_KINDS)('an outage of %s', (kind) => {
  it('fails every call clearly, and ends without a restart of the bot', async (context) => {
    const database = await aDatabase(context, kind);
    const onLockLost = vi.fn();
    const log = aLog();
    const store = await database.open({ onLockLost, log });
    const reader = (await database.open({ mode: 'read' })).collection(COUNTS);
    const counts = store.collection(COUNTS);
    await counts.set('before', 1);

    await database.stop();
    const calls = [() => counts.get('before'), () => counts.set('during', 2), () => counts.delete('before')];
    for (const call of [...calls, () => recordsOf(counts), () => store.dump(), () => database.open()]) {
      const error = await call().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(StoreError);
      expect(error.message).toBe('The store is not answering. Try again in a moment.');
      expect(error.cause).toBeInstanceOf(Error);
    }
    expect(store.failing).toBe(true);

    await database.start();
    // With no call of ours, the heartbeat takes the lock again.
    await vi.waitFor(() => expect(store.failing).toBe(false), PATIENTLY);
    await expect(database.open()).rejects.toThrow(StoreLockedError);
    await counts.set('after', 3);
    expect(await recordsOf(reader)).toEqual({ before: 1, after: 3 });
    expect(onLockLost).not.toHaveBeenCalled();
    expect(log.lines.map(({ message }) => message)).toEqual(['the store failed', 'the store answers again']);
  });

  it('never ends a listing early as if it were whole', async (context) => {
    const database = await aDatabase(context, kind);
    const relay = await aRelayTo(database.url);
    const store = await database.open({ url: relay.url });
    await store.replace(
      Array.from({ length: 5000 }, (_, n) => ({ collection: 'counts', key: `${n}`, json: '1' })),
    );
    async function listWhileFailing() {
      for await (const _ of store.collection(COUNTS).entries()) relay.become('down');
    }
    await expect(listWhileFailing()).rejects.toThrow(StoreError);
  });

  it('that swallows packets fails all waiting calls at one deadline', async (context) => {
    const database = await aDatabase(context, kind);
    const relay = await aRelayTo(database.url);
    const open = () => database.open({ url: relay.url, deadlineMs: 700 });
    const counts = (await vi.waitFor(open, PATIENTLY)).collection(COUNTS);

    relay.become('silent');
    const errors = await Promise.all(
      Array.from({ length: 200 }, (_, n) => counts.set('n', n).catch((error) => error)),
    );
    expect(new Set(errors).size).toBe(1);
    expect(errors[0].cause.message).toBe('no answer within 0.7 s');
    await expect(open()).rejects.toThrow(/not answering/);

    relay.become('up');
    await vi.waitFor(() => counts.set('n', -1), PATIENTLY);
    expect(await counts.get('n')).toBe(-1);
  });

  it.for(['is still there', 'has left'])(
    'stops the writer for good if a successor %s',
    async (successor, context) => {
      await replacedDuringOutage(await aDatabase(context, kind), successor === 'has left');
    },
  );
});

async function replacedDuringOutage(database, successorLeaves) {
  const relay = await aRelayTo(database.url);
  const onLockLost = vi.fn();
  const former = await database.open({ url: relay.url, onLockLost });

  relay.become('down');
  const successor = await vi.waitFor(() => database.open(), PATIENTLY);
  await successor.collection(COUNTS).set('n', 1);
  if (successorLeaves) await successor.close();
  relay.become('up');

  await vi.waitFor(() => expect(onLockLost).toHaveBeenCalled(), PATIENTLY);
  await expect(former.collection(COUNTS).set('n', 2)).rejects.toThrow(/Another process has written/);
  await expect(former.collection(COUNTS).get('n')).rejects.toThrow(/Another process has written/);
  expect(former.writable).toBe(false);
  expect(onLockLost).toHaveBeenCalledOnce();
  const next = await database.open({ mode: 'write-if-free' });
  expect(next.writable).toBe(successorLeaves);
  expect(await next.collection(COUNTS).get('n')).toBe(1);
}

it('stops the writer when Redis comes back empty, and had warned of that', async (context) => {
  const database = await aDatabase(context, 'redis', ['--appendonly', 'no']);
  const onLockLost = vi.fn();
  const log = aLog();
  const store = await database.open({ onLockLost, log });
  expect(log.lines).toMatchObject([{ level: 'warn', risks: ['appendonly is no, and should be yes'] }]);
  await database.stop();
  await database.start();
  await vi.waitFor(() => expect(onLockLost).toHaveBeenCalledOnce(), PATIENTLY);
  await expect(recordsOf(store.collection(COUNTS))).rejects.toThrow(/emptied/);
});

describe('a store that cannot be opened names the cause', () => {
  it('for a file that is no database, and a folder that is a file', async (context) => {
    const { open, dataDir } = await aDatabase(context, 'sqlite');
    writeFileSync(join(dataDir, 'store.sqlite'), 'not a database, '.repeat(100));
    for (const mode of ['write', 'read'])
      await expect(open({ mode })).rejects.toThrow(/not an SQLite database/);
    await expect(open({ url: `sqlite://${dataDir}/store.sqlite/inner/db` })).rejects.toThrow(
      /Check DATA_DIR/,
    );
  });

  it('for a wrong PostgreSQL user or database', async (context) => {
    const { open, url } = await aDatabase(context, 'postgres');
    await expect(open({ url: `${url}_typo` })).rejects.toThrow(
      /database that STORE_URL names does not exist/,
    );
    await expect(open({ url: url.replace('bot@', 'nobody@') })).rejects.toThrow(/refused the login/);
  });

  it('for a wrong or missing Redis password', async (context) => {
    const { open, url } = await aDatabase(context, 'redis', ['--requirepass', 'right#one']);
    await expect(open({ url: url.replace('//', '//:wrong@') })).rejects.toThrow(/refused the login/);
    await expect(open()).rejects.toThrow(/refused the login/);
    expect((await open({ url: url.replace('//', '//:right%23one@') })).writable).toBe(true);
  });
});
