import { onTestFinished } from 'vitest';
import { startFakeDiscord } from '../fakes/discord/index.ts';
import { startFakeGithub } from '../fakes/github/github.ts';
import { startFakeZulip } from '../fakes/zulip/index.ts';
import { askJson, offlineEnv, startExecutable, waitUntil } from '../support/executable.ts';
import { scratchFolder } from '../support/scratch.ts';

/** The three fakes, and the settings that point the bot at them. `now` fixes their clock; see `github.advance`. */
export async function aWorld({ now = undefined, settings = {} } = {}) {
  const github = await startFakeGithub({ now });
  const discord = await startFakeDiscord({ clock: github.clock });
  const zulip = await startFakeZulip({ clock: github.clock, requestsPerMinute: 6000 });
  const env = {
    ...offlineEnv(scratchFolder()),
    ...discord.env,
    ...zulip.env,
    GITHUB_API_URL: github.url,
    GITHUB_TOKEN: github.token,
    POLL_CRON: '* * * * * *',
    ...settings,
  };
  const running = new Set();
  onTestFinished(async () => {
    await Promise.all([...running].map((bot) => bot.stop('SIGKILL')));
    await Promise.all([github.close(), discord.close(), zulip.close()]);
  });

  function startServe(more = {}) {
    const bot = startExecutable(['serve'], { ...env, ...more });
    running.add(bot);
    bot.ended.then(() => running.delete(bot));
    return bot;
  }

  /** Both platforms answer, and GitHub's first load is done, so that what happens next is news. */
  async function ready() {
    await Promise.all([discord.ready(), zulip.connected()]);
    await waitUntil('the first load', async () =>
      (await askJson('/fcp', env)).text.includes('GitHub checked'),
    );
  }

  return { github, discord, zulip, env, startServe, ready };
}
