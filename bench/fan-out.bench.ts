// 2,000 Discord channels watch one feature, and its FCP starts on the GitHub fake. The real `serve` polls,
// queues in SQLite and posts to the Discord fake, which enforces Discord's rate limits. The rate is taken from
// the first post to the last. All the while, `/feature` and `/watch` are asked in turns, ten a second, and
// timed from the interaction to its answer.
import { setTimeout as delay } from 'node:timers/promises';
import { stabilizeLanguage } from '../test/fakes/github/diffs.ts';
import { type Benchmark, median, percentile, timeMs } from './measure.ts';
import { startWatchingBot } from './watching-bot.ts';

const CHANNELS = 2000;
const DISCORD_LIMIT = 50;
const PATIENCE_MS = 300_000;

const fanOut: Benchmark = async () => {
  const { discord, github, channels, command, stop } = await startWatchingBot({
    channelCount: CHANNELS,
    targetsOf: () => ['gate:never_type'],
    fillGithub: (fake) => fake.openTrackingIssue(),
    pollCron: '*/5 * * * * *',
  });
  try {
    const ask = (turn: number) =>
      turn % 2 === 0
        ? command('feature', { name: 'try_blocks' }, discord.channel)
        : command('watch', { features: 'try_blocks' }, discord.channel);
    for (let turn = 0; turn < 20; turn++) await ask(turn);

    github
      .openPull({ title: 'Stabilize `!`', files: stabilizeLanguage('never_type') })
      .propose()
      .startFcp();
    const posts = () => discord.requests.filter(({ isPost, status }) => isPost && status === 200);
    const latencies: number[] = [];
    for (const giveUpAt = performance.now() + PATIENCE_MS; posts().length < CHANNELS; await delay(100)) {
      if (performance.now() > giveUpAt) throw new Error(`only ${posts().length} posts arrived`);
      latencies.push(await timeMs(() => ask(latencies.length)));
    }

    const seconds = (posts().at(-1).at - posts()[0].at) / 1000;
    const rate = (CHANNELS - 1) / seconds;
    const limited = discord.requests.filter(({ status }) => status === 429).length;
    return [
      {
        what: 'fan-out to 2,000 channels, of the 50 requests/s limit',
        measured: (100 * rate) / DISCORD_LIMIT,
        unit: '%',
        atLeast: 90,
        detail: `${rate.toFixed(1)} posts/s for ${seconds.toFixed(0)} s, ${limited} answered 429`,
      },
      {
        what: 'a command during the fan-out, p99',
        measured: percentile(latencies, 0.99),
        unit: 'ms',
        atMost: 100,
        detail: `median ${median(latencies).toFixed(1)} ms, slowest ${Math.max(...latencies).toFixed(0)} ms, of ${latencies.length}`,
      },
      {
        what: 'channels without exactly one message',
        measured: channels.filter((channel) => discord.posts(channel).length !== 1).length,
        unit: '',
        atMost: 0,
      },
    ];
  } finally {
    await stop();
  }
};

export default fanOut;
