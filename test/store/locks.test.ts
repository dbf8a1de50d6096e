import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@keyv/redis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { StoreLockedError } from '../../src/store/store.ts';
import { packagePath } from '../../src/support/package-root.ts';
import { aDatabase, STORE_KINDS } from '../support/stores.ts';
import { COUNTS, PATIENTLY } from './notes.ts';

describe.for(STORE_KINDS)('the writer’s lock on %s', (kind) => {
  it('refuses a second writer by naming the first, until that one closes', async (context) => {
    const database = await aDatabase(context, kind);
    const first = await database.open();
    const refusal = await database.open({ role: 'sync' }).catch((error) => error);
    expect(refusal).toBeInstanceOf(StoreLockedError);
    expect(refusal.message).toContain(`"rust-feature-bot serve" (process ${process.pid})`);
    await first.close();
    expect((await database.open({ mode: 'write-if-free' })).writable).toBe(true);
  });

  it('lets others read beside the writer, and tells them why they cannot write', async (context) => {
    const database = await aDatabase(context, kind);
    const writer = await database.open();
    const beside = await database.open({ mode: 'write-if-free', role: 'ask' });
    await writer.collection(COUNTS).set('n', 1);

    expect(beside.writable).toBe(false);
    await expect(beside.collection(COUNTS).set('n', 2)).rejects.toThrow(/in use by "rust-feature-bot serve"/);
    await expect(beside.collection(COUNTS).delete('n')).rejects.toThrow(StoreLockedError);
    await expect(beside.replace([])).rejects.toThrow(StoreLockedError);
    expect(await beside.collection(COUNTS).get('n')).toBe(1);
    await beside.close();
    await expect(database.open()).rejects.toThrow(StoreLockedError);
  });

  it('goes to exactly one of several that start together on a new store', async (context) => {
    const database = await aDatabase(context, kind);
    const stores = await Promise.all([1, 2, 3].map(() => database.open({ mode: 'write-if-free' })));
    expect(stores.filter((store) => store.writable)).toHaveLength(1);
  });

  it('is free after SIGKILL, with every confirmed write in place', async (context) => {
    const database = await aDatabase(context, kind);
    const script = packagePath('test', 'store', 'counting-writer.ts');
    const child = spawn(process.execPath, ['--import', 'tsx', script, database.url], { cwd: packagePath() });
    onTestFinished(() => void child.kill('SIGKILL'));
    let printed = '';
    child.stdout.on('data', (chunk) => (printed += chunk));
    await vi.waitFor(() => expect(printed).toContain('\n20\n'), PATIENTLY);
    await expect(database.open()).rejects.toThrow(`"rust-feature-bot sync" (process ${child.pid})`);

    child.kill('SIGKILL');
    await once(child, 'close');
    // Well under Redis's lease of 30 s: nobody has to wait for that.
    const store = await vi.waitFor(() => database.open(), { timeout: 15_000 });
    const confirmed = Number(printed.trim().split('\n').at(-1));
    expect(await store.collection(COUNTS).get('count')).toBeGreaterThanOrEqual(confirmed);
  });
});

it('stops an SQLite writer whose file was deleted', async (context) => {
  const database = await aDatabase(context, 'sqlite');
  const onLockLost = vi.fn();
  const store = await database.open({ onLockLost });
  rmSync(database.dataDir, { recursive: true });
  await expect(store.collection(COUNTS).set('n', 1)).rejects.toThrow(/emptied/);
  expect(onLockLost).toHaveBeenCalledOnce();
});

it('keeps to one SQLite writer when someone deletes the lock file', async (context) => {
  const database = await aDatabase(context, 'sqlite');
  const first = await database.open();
  rmSync(join(database.dataDir, 'store.sqlite.lock'));
  const second = await database.open({ mode: 'write-if-free' });
  const writes = await Promise.allSettled(
    [first, second].map((store) => store.collection(COUNTS).set('n', 1)),
  );
  expect(writes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
});

describe('a Redis lease', () => {
  async function expireLease(url) {
    const client = await createClient({ url }).connect();
    expect(await client.del('rust-feature-bot.lease')).toBe(1);
    await client.close();
  }

  it('that ran out unclaimed is taken again', async (context) => {
    const database = await aDatabase(context, 'redis');
    const store = await database.open();
    await expireLease(database.url);
    await store.collection(COUNTS).set('n', 1);
    await expect(database.open()).rejects.toThrow(StoreLockedError);
  });

  it('still keeps others out on a server that hides its clients and settings', async (context) => {
    const hidden = ['--rename-command', 'CLIENT', '', '--rename-command', 'CONFIG', ''];
    const database = await aDatabase(context, 'redis', hidden);
    const store = await database.open();
    await expect(database.open()).rejects.toThrow(StoreLockedError);
    expect(await store.durabilityRisks()).toEqual([]);
  });
});
