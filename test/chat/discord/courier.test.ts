import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { HOUR } from '../../../src/support/clock.ts';
import { NOW } from '../../support/builders.ts';
import { aDiscord, anAdapter, aRunningBot } from './harness.ts';

const parcelFor = (address, nonce = `n${address}`) => ({
  channel: { platform: 'discord', key: address, address },
  card: { title: 'Stabilized', tone: 'good', footer: ['nightly of today'] },
  nonce,
  firstAttemptAt: NOW.toISOString(),
});

async function aCourier() {
  let now = NOW;
  const clock = () => now;
  const discord = await aDiscord({ clock });
  const { adapter, log } = anAdapter(discord, { clock });
  const passAnHour = () => {
    now = new Date(now.getTime() + HOUR);
  };
  return { discord, adapter, log, courier: adapter.courier, parcel: parcelFor(discord.channel), passAnHour };
}

describe('send', () => {
  it('posts once, however often it is repeated while Discord knows the nonce', async () => {
    const { discord, courier, parcel } = await aCourier();
    expect([await courier.send(parcel), await courier.send(parcel)]).toEqual([
      { status: 'sent' },
      { status: 'sent' },
    ]);
    expect(discord.posts()).toMatchObject([
      { text: expect.stringMatching(/^Stabilized\nnightly of today · ref \w{8}$/) },
    ]);
  });

  it.each([
    [{ status: 502 }, { status: 'unknown' }],
    [{ drop: true }, { status: 'unknown' }],
    [
      { status: 429, retryAfterMs: 7000 },
      { status: 'later', retryAfterMs: 7050 },
    ],
    [{ status: 403 }, { status: 'later' }],
    [{ status: 404 }, { status: 'later' }],
    [{ status: 400 }, { status: 'later' }],
    [{ status: 400, code: 50035 }, { status: 'refused' }],
    [{ status: 400, code: 50083 }, { status: 'unreachable' }],
  ])('reads %o as %o, and does not resend by itself', async (fault, outcome) => {
    const { discord, courier, parcel } = await aCourier();
    discord.failNextPosts(fault);
    expect(await courier.send(parcel)).toMatchObject(outcome);
    expect(discord.requests).toHaveLength(1);
  });

  it('says why a channel cannot be reached', async () => {
    const { discord, courier } = await aCourier();
    discord.deleteChannel(discord.channel);
    const places = [
      { botAbsent: true },
      { without: ['EmbedLinks'] },
      { kind: 'thread', locked: true },
      { kind: 'dm', without: ['SendMessages'] },
    ];
    const channels = [discord.channel, ...places.map(discord.addChannel)];
    expect(await Promise.all(channels.map((channel) => courier.send(parcelFor(channel))))).toEqual(
      ['deleted', 'no longer see', 'permission', 'locked', 'direct messages'].map((words) => ({
        status: 'unreachable',
        reason: expect.stringContaining(words),
      })),
    );
  });

  it('keeps the message for later when Discord is away', async () => {
    const { discord, courier, parcel } = await aCourier();
    await discord.close();
    expect(await courier.send(parcel)).toMatchObject({ status: 'later' });
    expect(await courier.wasSent(parcel)).toMatchObject({ status: 'later' });
  });

  it('keeps the message for later when the token is rejected, and stops asking', async () => {
    const { discord, adapter, courier, parcel } = await aCourier();
    discord.resetToken();
    const outcomes = [await courier.send(parcel), await courier.send(parcel), await courier.wasSent(parcel)];
    expect(outcomes.map(({ status }) => status)).toEqual(['later', 'later', 'later']);
    expect([discord.requests.length, adapter.state()]).toEqual([1, 'rejected']);
  });
});

describe('wasSent', () => {
  it.each([
    [{ status: 502, stored: true }, 'sent'],
    [{ drop: true, stored: true }, 'sent'],
    [{ status: 502 }, 'unsent'],
  ])('settles %o as %s after the nonce has lapsed', async (fault, status) => {
    const { discord, courier, parcel, passAnHour } = await aCourier();
    await courier.send(parcelFor(discord.channel, 'sameWordsOtherParcel'));
    discord.failNextPosts(fault);
    await courier.send(parcel);
    passAnHour();
    expect(await courier.wasSent(parcel)).toEqual({ status });
  });

  it('reads a long history, through its rate limit, and no further back than it must', async () => {
    const { discord, courier, parcel, passAnHour } = await aCourier();
    await courier.send(parcel);
    for (let count = 0; count < 550; count++) discord.say(discord.channel, 'chatter');
    passAnHour();
    expect(await courier.wasSent(parcel)).toEqual({ status: 'sent' });

    const newer = {
      ...parcelFor(discord.channel, 'newer'),
      firstAttemptAt: new Date(+NOW + HOUR).toISOString(),
    };
    const before = discord.requests.length;
    expect(await courier.wasSent(newer)).toEqual({ status: 'unsent' });
    expect(discord.requests.length - before).toBe(1);
  });

  it('tells an empty channel from one that it may not read', async () => {
    const { discord, courier, parcel, passAnHour } = await aCourier();
    await courier.send(parcel);
    const allow = discord.forbid(discord.channel, 'ReadMessageHistory');
    passAnHour();
    expect(await courier.wasSent(parcelFor(discord.addChannel()))).toEqual({ status: 'unsent' });
    expect(await courier.wasSent(parcel)).toMatchObject({
      status: 'unreachable',
      reason: expect.stringContaining('History'),
    });
    allow();
    expect(await courier.wasSent(parcel)).toEqual({ status: 'sent' });
    expect(discord.posts()).toHaveLength(1);
  });

  it.each([403, 404])('settles by nonce, only while it is fresh, when reading gives %i', async (status) => {
    const { discord, courier, parcel, passAnHour } = await aCourier();
    await courier.send(parcel);
    discord.injectFaults(({ isPost }) => (isPost ? undefined : { status }));
    expect(await courier.wasSent(parcel)).toEqual({ status: 'sent' });
    passAnHour();
    expect(await courier.wasSent(parcel)).toMatchObject({ status: 'later' });
    expect(discord.posts()).toHaveLength(1);
  });

  it.each([true, false])(
    'settles by nonce while it is fresh and history is closed (stored: %s)',
    async (stored) => {
      const { discord, courier, parcel } = await aCourier();
      discord.say(discord.channel, 'chatter');
      discord.forbid(discord.channel, 'ReadMessageHistory');
      discord.failNextPosts({ status: 502, stored }, { status: 502 });
      await courier.send(parcel);
      expect(await courier.wasSent(parcel)).toMatchObject({ status: 'later' });
      expect(await courier.wasSent(parcel)).toEqual({ status: 'sent' });
      expect(discord.posts()).toHaveLength(1);
    },
  );
});

describe('pace', () => {
  it('never exceeds the global limit, and lets a command past its queue', async () => {
    const { discord, adapter } = await aRunningBot();
    const started = performance.now();
    const sends = Array.from({ length: 101 }, () => adapter.courier.send(parcelFor(discord.addChannel())));
    await discord.command('show', { name: 'asm' });
    expect(discord.requests.filter(({ isPost }) => isPost).length).toBeLessThan(101);
    await Promise.all(sends);
    expect(performance.now() - started).toBeGreaterThan(2000);
  });

  it("respects a channel's limit without asking, and serves others meanwhile", async () => {
    const { discord, courier, parcel } = await aCourier();
    discord.failNextPosts({ status: 429, retryAfterMs: 60_000 });
    expect((await courier.send(parcel)).status).toBe('later');
    const busy = discord.addChannel();
    const outcomes = [];
    for (let count = 0; count < 6; count++)
      outcomes.push((await courier.send(parcelFor(busy, `n${count}`))).status);
    expect(outcomes).toEqual(['sent', 'sent', 'sent', 'sent', 'sent', 'later']);
    expect(discord.requests.filter(({ channel }) => channel === busy)).toHaveLength(5);
  });

  it('counts requests that were held up on the way as of their arrival', async () => {
    const { discord, courier } = await aCourier();
    const jam = delay(400);
    discord.injectFaults(() => jam);
    await Promise.all(Array.from({ length: 60 }, () => courier.send(parcelFor(discord.addChannel()))));
    expect(discord.requests.map(({ status }) => status)).toEqual(Array(60).fill(200));
  });

  it('waits out a short global limit', async () => {
    const { discord, courier, parcel } = await aCourier();
    discord.failNextPosts({ status: 429, global: true });
    expect([(await courier.send(parcel)).status, (await courier.send(parcel)).status]).toEqual([
      'later',
      'sent',
    ]);
  });

  it('sends nothing anywhere during a long global limit', async () => {
    const { discord, courier, parcel } = await aCourier();
    discord.failNextPosts({ status: 429, retryAfterMs: 60_000, global: true });
    await courier.send(parcel);
    const outcome = await courier.send(parcelFor(discord.addChannel()));
    expect(outcome.retryAfterMs).toBeGreaterThan(30_000);
    expect(discord.requests).toHaveLength(1);
  });
});
