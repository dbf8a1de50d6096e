import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { stabilizeLanguage } from '../fakes/github/diffs.ts';
import { startFakeGithub } from '../fakes/github/github.ts';
import { startFakeUpstream } from '../fakes/github-contents/index.ts';
import { aTree, someRfcs } from '../sources/upstream/harness.ts';
import { askJson, offlineEnv, runExecutable } from '../support/executable.ts';
import { needsRustTrees, rustTree } from '../support/real-data.ts';
import { scratchFolder } from '../support/scratch.ts';
import { flagPage, tinyTree } from '../support/tiny-tree.ts';

const SLOW = { timeout: 240_000 };

function aTerminal(settings = {}) {
  const env = { ...offlineEnv(scratchFolder()), ...settings };
  return {
    env,
    run: (...args) => runExecutable(args, env),
    stageOf: async (name) => (await askJson(name, env)).features[0]?.stage,
    /** The titles of the queued notifications. */
    news: async () =>
      (await runExecutable(['chat'], env)).stdout.match(/^\p{Extended_Pictographic}.*/gmu) ?? [],
  };
}

/** Older than the bundled data, so that it starts a baseline of its own. */
const widgets = (status, version) => tinyTree({ version, language: [{ name: 'widgets', status, version }] });

describe('sync with a folder', SLOW, () => {
  test('the real replay from 1.85 to 1.96 announces each change once', async (context) => {
    needsRustTrees(context);
    const { run, news } = aTerminal();
    const first = await run('sync', '--rust-src', rustTree('1.85'));
    expect(first).toMatchObject({ status: 0, stderr: expect.stringContaining('Reading the library') });
    await run('ask', '/watch let_chains extract_if cfg_match dyn_star never_type');
    expect((await run('sync', '--rust-src', rustTree('1.96'))).stdout).toContain('Queued 4 messages');
    expect((await news()).sort()).toEqual([
      '✅ extract_if is stable in Rust 1.87',
      '✅ let_chains is stable in Rust 1.88',
      '❌ dyn_star was removed',
      '🔀 cfg_match was renamed to cfg_select (stable 1.95)',
    ]);
    await run('sync', '--rust-src', rustTree('1.96'));
    expect(await news()).toEqual([]);
  });

  test('a truncated table names its file, and the last good catalog stays', async () => {
    const { run, stageOf } = aTerminal();
    await run('sync', '--rust-src', widgets('unstable', '1.80.0'));
    const broken = widgets('accepted', '1.81.0');
    writeFileSync(
      join(broken, 'compiler/rustc_feature/src/unstable.rs'),
      'declare_features! (\n  (unstable, x',
    );
    expect(await run('sync', '--rust-src', broken)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('unstable.rs'),
    });
    expect(await stageOf('widgets')).toBe('nightly');
  });

  test('an older folder is taken at its word, silently', async () => {
    const { run, stageOf, news } = aTerminal();
    await run('sync', '--rust-src', widgets('accepted', '1.81.0'));
    await run('ask', '/watch all');
    expect((await run('sync', '--rust-src', widgets('unstable', '1.80.0'))).stdout).toContain('new baseline');
    expect([await stageOf('widgets'), await news()]).toEqual(['nightly', []]);
  });

  test('a damaged lookup cache is reported, and the next writer makes it anew', async () => {
    const { env, run, stageOf } = aTerminal();
    await run('sync', '--rust-src', widgets('unstable', '1.80.0'));
    writeFileSync(join(env.DATA_DIR, 'lookup', 'features.json'), '{"format":1,');
    expect(await run('ask', 'never_type')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('cannot read the synced catalog'),
    });
    await run('ask', '/watching');
    expect(await stageOf('gate:widgets')).toBe('nightly');
  });

  test('export and import carry the catalog, the watches and what waits to be sent', async () => {
    const [from, to] = [aTerminal(), aTerminal()];
    await from.run('sync', '--rust-src', widgets('unstable', '1.80.0'));
    await from.run('ask', '/watch widgets');
    await from.run('sync', '--rust-src', widgets('accepted', '1.81.0'));
    const backup = join(to.env.DATA_DIR, 'backup');
    writeFileSync(backup, (await from.run('export')).stdout);
    expect((await to.run('import', backup)).status).toBe(0);
    expect([await to.stageOf('widgets'), await to.news()]).toEqual([
      'stable',
      ['✅ widgets is stable in Rust 1.81'],
    ]);
  });
});

describe('a bare sync', SLOW, () => {
  async function anUpstream(settings = {}) {
    const github = await startFakeGithub();
    const upstream = await startFakeUpstream(github);
    onTestFinished(() => Promise.all([upstream.close(), github.close()]));
    upstream.publishRfcs(someRfcs(1));
    const terminal = aTerminal({
      ...upstream.env,
      GITHUB_API_URL: github.url,
      GITHUB_TOKEN: github.token,
      ...settings,
    });
    return { github, upstream, ...terminal };
  }

  test('refuses sources in which most gates vanish until forced, and then follows GitHub', async () => {
    const { github, upstream, env, run, stageOf, news } = await anUpstream();
    upstream.publishNightly(aTree('widgets'), { day: '2026-06-09' });
    const refused = await run('sync');
    expect(refused).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/gates vanished.*sync --force/),
    });
    expect(await stageOf('never_type')).toBe('nightly');

    expect((await run('sync', '--force')).status).toBe(0);
    expect((await askJson('gate:widgets', env)).text).toContain(
      'Nightly 1.98 of 9 Jun 2026 · GitHub checked',
    );
    await run('ask', '/watch gate:widgets');
    const pull = github
      .openPull({ files: stabilizeLanguage('widgets') })
      .propose()
      .startFcp();
    // The mirror is disposable, and the same nightly is no change.
    rmSync(join(env.DATA_DIR, 'mirror'), { recursive: true });
    expect((await run('sync')).stdout).toContain('The sources have not changed.');
    expect((await askJson('gate:widgets', env)).features[0].fcp).toEqual({
      state: 'running',
      disposition: 'merge',
      ...pull.ref,
    });
    expect(await news()).toEqual(['⏳ widgets entered FCP to stabilize']);
  });

  test('flags that arrive after the rest of a first load are no news, unlike later ones', async () => {
    const { github, upstream, run, stageOf, news } = await anUpstream();
    upstream.publishNightly(aTree('widgets'), { day: '2026-06-08' });
    github.fail('404', { match: /compiler-flags/ });
    await run('sync', '--force');
    await run('ask', '/watch all events:all');
    github.heal();
    await run('sync', '--force');
    expect([await stageOf('flag:a-flag'), await news()]).toEqual(['nightly', []]);
    upstream.publishNightly(aTree('widgets', { files: flagPage('new-flag') }), { day: '2026-06-09' });
    await run('sync');
    expect(await news()).toEqual([expect.stringContaining('new-flag')]);
  });

  test('reads RUST_SRC_DIR in place of the download, and never goes back in time unasked', async () => {
    const { upstream, env, run, stageOf } = await anUpstream();
    await run('sync', '--rust-src', widgets('unstable', '1.80.0'));
    env.RUST_SRC_DIR = widgets('accepted', '1.81.0');
    expect((await run('sync')).status).toBe(0);
    env.RUST_SRC_DIR = widgets('unstable', '1.80.0');
    expect(await run('sync')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('older than the 1.81 data'),
    });
    expect([await stageOf('widgets'), upstream.rustup.requests]).toEqual(['stable', []]);
  });
});
