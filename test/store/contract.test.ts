import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { StoreError } from '../../src/store/store.ts';
import { aDatabase, recordsOf, STORE_KINDS } from '../support/stores.ts';
import { COUNTS, NOTES } from './notes.ts';

const AWKWARD_KEYS = [
  ...['', ' ', ':', '::', ';', 'notes:', 'a', 'A', 'a ', '%', '_', '*', '[a]', '\\', '\\n', '\n', '"', "'"],
  ...[
    '\0',
    'a\0b',
    '\ud83e',
    '\ud83f',
    'é',
    'e\u0301',
    '$&',
    '1',
    '01',
    '1.0',
    '🦀'.repeat(60),
    'k'.repeat(1900),
  ],
];

describe.for(STORE_KINDS)('the store on %s', (kind) => {
  it('keeps, overwrites and deletes records, also across a restart', async (context) => {
    const database = await aDatabase(context, kind);
    const store = await database.open();
    const notes = store.collection(NOTES);
    await notes.set('kept', { text: 'first' });
    await notes.set('kept', { text: 'second' });
    await notes.set('gone', { text: 'soon' });
    await notes.delete('gone');
    await notes.delete('never there');
    await store.close();

    const reopened = (await database.open()).collection(NOTES);
    expect(await reopened.get('gone')).toBeUndefined();
    expect(await recordsOf(reopened)).toEqual({ kept: { text: 'second' } });
    await expect(notes.get('kept')).rejects.toThrow('The store is closed.');
  });

  it('tells any two keys apart, and gives back any value unchanged', async (context) => {
    const store = await (await aDatabase(context, kind)).open();
    const values = store.collection({ name: 'values', schema: z.unknown() });
    const keys = [...AWKWARD_KEYS, ...fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 40 })];
    const samples = [0, false, null, '', ':base64:AAAA', '::', { expires: 1, value: 2 }, ['\0', '\ud83e']];
    const expected = Object.fromEntries(keys.map((key, at) => [key, at < samples.length ? samples[at] : at]));
    for (const [key, value] of Object.entries(expected)) await values.set(key, value);

    expect(await recordsOf(values)).toEqual(expected);
    for (const key of keys) expect(await values.get(key)).toEqual(expected[key]);
  });

  it('keeps collections with look-alike names apart', async (context) => {
    const store = await (await aDatabase(context, kind)).open();
    const names = ['a_b', 'a-b', 'A_b', 'a', 'a.b'];
    const named = (name) => store.collection({ name, schema: z.string() });
    for (const name of names) await named(name).set('key', name);
    for (const name of names) expect(await recordsOf(named(name))).toEqual({ key: name });
  });

  it('holds a value of several megabytes, and refuses an endless key', async (context) => {
    const notes = (await (await aDatabase(context, kind)).open()).collection(NOTES);
    const text = 'crab 🦀 '.repeat(500_000);
    await notes.set('large', { text });
    expect((await notes.get('large')).text === text).toBe(true);
    await expect(notes.set('k'.repeat(3000), { text: '' })).rejects.toThrow(
      /longer than the store’s 2000 bytes/,
    );
  });

  it('lists 20,000 records once each, while some are being deleted', async (context) => {
    const store = await (await aDatabase(context, kind)).open();
    await store.replace(
      Array.from({ length: 20_000 }, (_, n) => ({ collection: 'counts', key: `${n}`, json: `${n}` })),
    );
    const counts = store.collection(COUNTS);
    const seen = [];
    for await (const [key, value] of counts.entries()) {
      seen.push(value);
      if (value % 400 === 0) await counts.delete(key);
    }
    expect(seen.toSorted((a, b) => a - b)).toEqual([...Array(20_000).keys()]);
  });

  it('applies calls in the order they were made, and finishes them before closing', async (context) => {
    const database = await aDatabase(context, kind);
    const store = await database.open();
    const writes = Array.from({ length: 30 }, (_, n) => store.collection(COUNTS).set('last', n));
    await Promise.all([...writes, store.close()]);
    expect(await (await database.open()).collection(COUNTS).get('last')).toBe(29);
  });

  it('rejects a record that fails its schema, on the way in and on the way out', async (context) => {
    const store = await (await aDatabase(context, kind)).open();
    await store.replace([
      { collection: 'notes', key: 'private channel', json: '{"text":1}' },
      { collection: 'counts', key: 'cut', json: '{"te' },
    ]);
    const notes = store.collection(NOTES);
    const error = await notes.get('private channel').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StoreError);
    expect(error.message).not.toContain('private channel');
    expect(error.cause.message).toMatch(/"private channel" of "notes": text: .*expected string/);
    await expect(recordsOf(notes)).rejects.toThrow(/damaged/);
    await expect(store.collection(COUNTS).get('cut')).rejects.toThrow(/damaged/);
    await expect(store.collection(COUNTS).set('n', Number.NaN)).rejects.toThrow(/not saved/);
    expect(await store.collection(COUNTS).get('n')).toBeUndefined();
  });

  it('creates nothing when reading, and sees a store that is made later', async (context) => {
    const database = await aDatabase(context, kind);
    const counts = (await database.open({ mode: 'read' })).collection(COUNTS);
    expect(await recordsOf(counts)).toEqual({});
    await expect(counts.set('n', 1)).rejects.toThrow(/reading only/);
    expect(readdirSync(database.dataDir)).toEqual([]);

    await (await database.open()).collection(COUNTS).set('n', 2);
    expect(await counts.get('n')).toBe(2);
  });

  it('migrates an older format once, and refuses a newer one untouched', async (context) => {
    const database = await aDatabase(context, kind);
    const first = await database.open({ migrations: [] });
    await first.collection(COUNTS).set('n', 21);
    await first.close();

    const migrations = [(records) => records.map((record) => ({ ...record, json: `${record.json * 2}` }))];
    await expect(database.open({ migrations, mode: 'read' })).rejects.toThrow(/older format/);
    await (await database.open({ migrations })).close();
    for (const mode of ['write', 'write-if-free', 'read']) {
      await expect(database.open({ migrations: [], mode })).rejects.toThrow(/format 2, from a newer release/);
    }
    expect(await (await database.open({ migrations })).collection(COUNTS).get('n')).toBe(42);
  });
});

it.for(['sqlite', 'postgres'])(
  'a replacement that fails halfway changes nothing on %s',
  async (kind, context) => {
    const store = await (await aDatabase(context, kind)).open();
    await store.collection(COUNTS).set('before', 1);
    const records = Array.from({ length: 700 }, (_, n) => ({ collection: 'counts', key: `${n}`, json: '1' }));
    await expect(store.replace([...records, records[699]])).rejects.toThrow(StoreError);
    expect(await recordsOf(store.collection(COUNTS))).toEqual({ before: 1 });
  },
);
