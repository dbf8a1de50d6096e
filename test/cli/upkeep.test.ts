import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { packagePath } from '../../src/support/package-root.ts';
import { startFakeDiscord } from '../fakes/discord/index.ts';
import { startFakeGithub } from '../fakes/github/github.ts';
import { startFakeUpstream } from '../fakes/github-contents/index.ts';
import { startFakeZulip } from '../fakes/zulip/index.ts';
import { askJson, offlineEnv, runExecutable } from '../support/executable.ts';
import { scratchFolder } from '../support/scratch.ts';
import { aDatabase } from '../support/stores.ts';
import { tinyTreeFiles } from '../support/tiny-tree.ts';

const BACKUP = packagePath('test', 'store', 'format-1', 'backup.txt');

describe('import and export', () => {
  it('restore what lookups answer from, and give the same records back beside a writer', async (context) => {
    const { dataDir, open } = await aDatabase(context, 'sqlite');
    const env = offlineEnv(dataDir);
    expect(await runExecutable(['import', BACKUP], env)).toMatchObject({ status: 0 });
    expect((await askJson('widget', env)).features).toMatchObject([{ fcp: { state: 'running' } }]);

    await open();
    const { status, stdout } = await runExecutable(['export'], env);
    const keysIn = (text) => JSON.parse(text).records.map(([collection, key]) => [collection, key]);
    expect([status, keysIn(stdout)]).toEqual([0, keysIn(readFileSync(BACKUP, 'utf8'))]);
    expect(await runExecutable(['import', '--replace', BACKUP], env)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('in use by "rust-feature-bot serve"'),
    });
  });

  it('create nothing from a backup whose packed catalog is damaged', async () => {
    const damaged = readFileSync(BACKUP, 'utf8').replace(/("packed":".{40}).{4}/, '$1AAAA');
    const file = join(scratchFolder({ 'b.json': damaged }), 'b.json');
    const dataDir = scratchFolder();
    expect(await runExecutable(['import', file], offlineEnv(dataDir))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot be unpacked'),
    });
    expect(readdirSync(dataDir)).toEqual([]);
  });
});

describe('doctor', () => {
  async function aSetUp() {
    const [discord, zulip, github] = await Promise.all([
      startFakeDiscord(),
      startFakeZulip(),
      startFakeGithub(),
    ]);
    const upstream = await startFakeUpstream(github);
    onTestFinished(() => Promise.all([discord, zulip, github, upstream].map((fake) => fake.close())));
    upstream.publishNightly(tinyTreeFiles());
    const githubEnv = { GITHUB_API_URL: github.url, GITHUB_TOKEN: github.token };
    return { ...offlineEnv(scratchFolder()), ...discord.env, ...zulip.env, ...upstream.env, ...githubEnv };
  }

  it('passes a good set-up, prints the invite link, and creates nothing', async () => {
    const env = await aSetUp();
    const { status, stdout } = await runExecutable(['doctor'], env);
    for (const subject of ['Store', 'Discord', 'Zulip', 'GitHub', 'Rust downloads']) {
      expect(stdout).toMatch(new RegExp(`^ok +${subject}`, 'm'));
    }
    expect(stdout).toContain('https://discord.com/oauth2/authorize?');
    expect([status, readdirSync(env.DATA_DIR)]).toEqual([0, []]);
  });

  it('names each rejected login with its fix, and repeats none', async () => {
    const wrong = { DISCORD_TOKEN: 'hunter2-a', ZULIP_API_KEY: 'hunter2-b', GITHUB_TOKEN: 'hunter2-c' };
    const { status, stdout, stderr } = await runExecutable(['doctor'], { ...(await aSetUp()), ...wrong });
    for (const subject of ['Discord', 'Zulip', 'GitHub']) {
      expect(stdout).toMatch(new RegExp(`^FAILED +${subject}.*\\n +Fix: `, 'm'));
    }
    expect(stdout + stderr).not.toContain('hunter2');
    expect(status).toBe(1);
  });
});
