import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { filesIn } from '../../../src/sources/upstream/archive.ts';
import { MINUTE } from '../../../src/support/clock.ts';
import { nightlyArchive } from '../../fakes/rustup/index.ts';
import { tarballOf } from '../../fakes/rustup/tarball.ts';
import { aMirror, aTree, textsIn } from './harness.ts';

const LIBRARY = 'top/rust-src/lib/rustlib/src/rust/library';
const other = () => nightlyArchive(aTree('other'));

async function readAll(archive, limits) {
  const paths = [];
  for await (const { path } of filesIn(archive, (each) => each.endsWith('.rs'), limits)) paths.push(path);
  return paths;
}

it.each([
  ['does not match its checksum', (rustup) => rustup.offer(other(), 'a'.repeat(64))],
  ['checksum is not one', (rustup) => rustup.offer(other(), '<html>')],
  ['cannot unpack', (rustup) => rustup.offer(Buffer.from('not an archive'))],
  ['cannot unpack', (rustup) => rustup.offer(other().subarray(0, 300))],
  ['cannot unpack', (rustup) => rustup.offer(gzipSync(gunzipSync(other()).subarray(0, 2600)))],
  ['holds no library', (rustup) => rustup.offer(tarballOf({ 'top/version': '1.99.0' }))],
  ['leads outside', (rustup) => rustup.offer(tarballOf({ [`${LIBRARY}/../../../escaped.rs`]: 'x' }))],
  ['cannot fetch rust-src-nightly.tar.gz.sha256', 'down'],
  ['answered 503', '503'],
  ['cannot fetch rust-src-nightly.tar.gz from', 'dropped'],
  ['larger than the limit', 'huge'],
  ['larger than the limit', 'endless'],
])('keeps the last good tree, and says "%s" (%#)', async (words, trouble) => {
  const { upstream, rustup, folder, refresh } = await aMirror();
  upstream.publishNightly(aTree(), { day: '2026-06-08' });
  await refresh();
  rustup.offer(other());
  if (typeof trouble === 'string') rustup.fault = trouble;
  else trouble(rustup);
  const { rust, problems } = await refresh();
  expect([problems, rust.isCurrent]).toEqual([[expect.stringContaining(words)], false]);
  expect(textsIn(rust)).toEqual(aTree());
  expect([readdirSync(folder).length, readdirSync(dirname(folder))]).toEqual([4, ['mirror']]);
});

it('stops in the middle of a download that has stalled', async () => {
  const { upstream, rustup, refresh } = await aMirror();
  upstream.publishNightly(aTree());
  rustup.fault = 'stalled';
  const stop = new AbortController();
  const refreshing = expect(refresh({ signal: stop.signal })).rejects.toThrow('aborted');
  await expect.poll(rustup.downloads, { timeout: 45_000 }).toBe(1);
  stop.abort();
  await refreshing;
});

it('waits before it downloads a failed archive again, unless asked outright', async () => {
  const { github, upstream, rustup, refresh } = await aMirror();
  upstream.publishNightly(aTree());
  rustup.fault = '503';
  await refresh({ effort: 'probe' });
  expect((await refresh({ effort: 'probe' })).problems).toEqual([expect.stringContaining('503')]);
  expect(rustup.downloads()).toBe(1);
  await refresh();
  expect(rustup.downloads()).toBe(2);
  rustup.fault = null;
  github.advance(10 * MINUTE);
  expect((await refresh({ effort: 'probe' })).rust.isCurrent).toBe(true);
});

it.each([
  ['1.100.0', '2026-06-08'],
  ['1.99.0', '2026-06-10'],
])('takes the older nightly %s of %s only by force, and downloads it once', async (version, day) => {
  const { upstream, rustup, refresh } = await aMirror();
  upstream.publishNightly(aTree('newer', { version: '1.100.0' }), { day: '2026-06-09' });
  const { revision } = (await refresh()).rust;
  upstream.publishNightly(aTree('older', { version }), { day });
  await refresh();
  expect(await refresh()).toMatchObject({
    rust: { revision },
    problems: [expect.stringContaining('older nightly')],
  });
  expect(rustup.downloads()).toBe(2);
  expect(textsIn((await refresh({ effort: 'force' })).rust)).toEqual(aTree('older', { version }));
});

it('does not go back to a nightly that it has replaced, even of the same day', async () => {
  const { upstream, rustup, refresh } = await aMirror();
  const morning = upstream.publishNightly(aTree('morning'), { day: '2026-06-09' });
  await refresh();
  upstream.publishNightly(aTree('evening'), { day: '2026-06-09' });
  await refresh();
  rustup.offer(morning);
  expect(textsIn((await refresh()).rust)).toEqual(aTree('evening'));
});

it('reads long paths, and passes links over', async () => {
  const long = `${'folder/'.repeat(50)}lib.rs`;
  expect(
    await readAll(tarballOf({ 'top/link.rs': { linkpath: 'elsewhere' }, [`./top/${long}`]: '' })),
  ).toEqual([long]);
});

it('caps what an archive unpacks to, wanted or not, and packed twice or once', async () => {
  const limits = { unpackedBytes: 100_000, entries: 2 };
  const large = tarballOf({ 'top/padding': 'x'.repeat(100_001) });
  await expect(readAll(large, limits)).rejects.toThrow('limit of 100,000 bytes');
  await expect(readAll(gzipSync(large), limits)).rejects.toThrow('limit of 100,000 bytes');
  await expect(readAll(tarballOf({ a: '', b: '', c: '' }), limits)).rejects.toThrow('more than 2 entries');
});
