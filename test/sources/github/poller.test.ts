import { describe, expect, test } from 'vitest';
import { checkGithub } from '../../../src/sources/github/doctor.ts';
import { DAY, HOUR, MINUTE } from '../../../src/support/clock.ts';
import { fillWithCrowd } from '../../fakes/github/crowd.ts';
import { stabilizeLanguage } from '../../fakes/github/diffs.ts';
import { aRig, issue, tracked } from './rig.ts';

async function aRunningFcp(options = {}) {
  const rig = await aRig([tracked('widget', 100)], options);
  const pull = rig.github
    .openPull({ title: 'Ship it', files: stabilizeLanguage('widget') })
    .propose()
    .startFcp();
  await rig.poll();
  return { rig, pull, github: rig.github };
}

async function aCrowd(size, options = {}) {
  const rig = await aRig([], options);
  const crowd = fillWithCrowd(rig.github, size);
  rig.features = crowd.map(({ gate, issue: { number } }) => tracked(gate, number));
  return { rig, crowd, github: rig.github };
}

test('a quiet poll is cheap, conditional and changes nothing', async () => {
  const { rig, github, crowd } = await aCrowd({ trackingIssues: 120, pendingFcps: 6 });
  crowd[9].issue.comment('The latest remark.');
  expect(rig.applied().freshness).toBeNull();
  await rig.poll();
  await rig.poll();
  await rig.restart();
  const { threads } = rig.poller.state();
  github.requests.length = 0;
  expect((await rig.poll()).requests).toBe(github.requests.length);
  expect(rig.poller.state().threads).toBe(threads);
  expect(github.requests.length).toBeLessThanOrEqual(10);
  expect(github.requests.filter(({ status }) => status === 304)).toHaveLength(6);
  expect(rig.applied().freshness).toMatchObject({
    checkedAt: github.clock().toISOString(),
    anonymous: false,
  });
});

test.each([
  ['a minute apart', MINUTE],
  ['within one second', 0],
])('an FCP on an old issue is seen at once though lists are unsorted, with issues %s', async (_name, gap) => {
  const rig = await aRig([tracked('widget', 100)]);
  const { github } = rig;
  Object.assign(github, { largestPage: 4, ignoredParameters: ['sort', 'direction'] });
  const thread = github.openTrackingIssue({ number: 100 });
  for (let count = 0; count < 60; count++) {
    github.advance(gap);
    github.openTrackingIssue();
  }
  await rig.poll();
  expect((await rig.poll()).requests).toBeLessThanOrEqual(10);
  thread.propose().startFcp();
  await rig.poll();
  expect(rig.feature('widget').fcp.state).toBe('running');
});

test('a quiet poll stays cheap without the feeds of comments', async () => {
  const rig = await aRig([]);
  rig.github.fail('404', { match: /issues\/comments/ });
  for (const name of ['rust', 'rfcs', 'cargo'])
    for (let count = 0; count < 3; count++)
      rig.github.openPull({ repo: `rust-lang/${name}`, files: stabilizeLanguage('a') }).propose();
  await rig.poll();
  expect((await rig.poll()).requests).toBeLessThanOrEqual(10);
});

test('a first load that is interrupted again and again ends as an unbroken one does', async () => {
  const size = { trackingIssues: 30, pendingFcps: 4, rfcs: 20 };
  const [whole, broken] = [await aCrowd(size), await aCrowd(size)];
  whole.github.largestPage = broken.github.largestPage = 10;
  const { requests } = await whole.rig.poll();
  for (let complete = false; !complete; ) {
    expect(broken.rig.poller.state().checkedAt).toBeNull();
    const stop = new AbortController();
    broken.github.beforeReply = () => broken.github.requests.length % 9 === 0 && stop.abort();
    await broken.rig.restart();
    ({ complete } = await broken.rig.tryPoll({ signal: stop.signal }));
  }
  expect(broken.rig.applied().features).toEqual(whole.rig.applied().features);
  expect(broken.github.requests.length).toBeLessThan(requests * 1.6);
});

test.each([
  ['at different times', MINUTE],
  ['within one second', 0],
])('nothing is lost when threads changed %s shift between pages', async (_name, gap) => {
  const rig = await aRig([]);
  const { github } = rig;
  await rig.poll();
  github.largestPage = 4;
  const threads = Array.from({ length: 20 }, () => {
    github.advance(gap);
    return github.openTrackingIssue();
  });
  const shifting = threads.slice(0, 3);
  github.beforeReply = ({ url }) => {
    const isLaterPage = github.requests.filter((seen) => /rust\/issues\?.*=asc/.test(seen.url)).length > 2;
    if (!isLaterPage || !url.includes('=asc')) return;
    github.advance(MINUTE);
    shifting.shift()?.comment('Bump.');
  };
  github.requests.length = 0;
  await rig.poll();
  expect(shifting).toEqual([]);
  expect(rig.poller.state().threads).toHaveLength(20);
});

describe('a failed poll keeps what was known, and the next one catches up', () => {
  test.each([
    ['down', /./],
    ['html', /./],
    ['429', /./],
    ['404', /./],
    ['slow', /./],
    ['dropped', /\d\/comments/],
    ['502', /\/files/],
  ])('%s on %s', async (fault, match) => {
    const { rig, pull, github } = await aRunningFcp({ deadlineMs: fault === 'slow' ? 3000 : undefined });
    const before = rig.feature('widget');
    github.advance(3 * HOUR);
    pull.finishFcp();
    github.fail(fault, { match });
    expect(await rig.tryPoll()).toMatchObject({
      complete: false,
      problem: expect.stringContaining('GitHub'),
    });
    expect(rig.feature('widget')).toEqual(before);
    expect(await rig.card('widget')).toContain('GitHub checked 3 hours ago');
    github.heal();
    await rig.restart();
    await rig.poll();
    expect(rig.feature('widget').fcp.state).toBe('finished');
  });

  test('when the store fails', async () => {
    const { rig, pull, github } = await aRunningFcp();
    pull.finishFcp();
    rig.store.failing = true;
    expect(await rig.tryPoll()).toMatchObject({
      complete: false,
      problem: 'The store is not answering.',
    });
    rig.store.failing = false;
    github.advance(HOUR);
    await rig.poll();
    expect(rig.feature('widget').fcp.state).toBe('finished');
  });

  test('out of quota, and silent until the reset even after a restart', async () => {
    const { rig, github } = await aRunningFcp();
    github.setRemaining(0);
    expect((await rig.tryPoll()).problem).toMatch(/used up until 13:02 UTC/);
    await rig.restart();
    expect(await rig.tryPoll()).toMatchObject({ complete: false, requests: 0 });
    expect(rig.feature('widget').fcp.state).toBe('running');
    github.advance(HOUR);
    await rig.poll();
  });
});

test('a diff that GitHub cannot make holds up no other thread, and not for ever', async () => {
  const { rig, pull, github } = await aRunningFcp();
  github.openPull({ number: 5, title: 'Huge' }).propose().startFcp();
  github.fail('html', { match: /pulls\/5\/files/ });
  pull.raiseConcern('naming');
  expect((await rig.tryPoll()).complete).toBe(false);
  expect(rig.feature('widget').fcp.concerns).toEqual(['naming']);
  for (let polls = 0; polls < 4; polls++) await rig.tryPoll();
  await rig.poll();
  expect(rig.applied().openFcps).toHaveLength(2);
});

test('comments that GitHub cannot give hold up no other repository, and not for ever', async () => {
  const { rig, pull, github } = await aRunningFcp();
  github.fail('html', { match: /rust\/issues\/\d+\/comments/ });
  pull.finishFcp();
  github.openRfc({ number: 7, title: 'RFC: Named arguments' }).propose('postpone').startFcp();
  expect((await rig.tryPoll()).complete).toBe(false);
  expect(rig.feature('rfc:7').fcp.state).toBe('running');
  for (let polls = 0; polls < 3; polls++) await rig.tryPoll();
  await rig.poll();
  expect(rig.feature('widget').fcp.state).toBe('finished');
});

test('a thread that goes while it is read is noticed in that poll', async () => {
  const { rig, pull, github } = await aRunningFcp({ anonymous: true });
  pull.raiseConcern('naming');
  github.beforeReply = ({ path }) => /\d\/comments/.test(path) && pull.delete();
  await rig.poll();
  expect(rig.applied().openFcps).toEqual([]);
});

test('a transferred issue whose comments answer with something else is followed in that poll', async () => {
  const rig = await aRig([tracked('widget', 100)]);
  const thread = rig.github.openTrackingIssue({ number: 100 });
  await rig.poll();
  thread.propose();
  rig.github.fail('html', { match: /100\/comments/ });
  rig.github.beforeReply = ({ path }) =>
    path.endsWith('100/comments') && !thread.gone && thread.transfer('rust-lang/cargo');
  await rig.poll();
  expect(rig.feature('widget').trackingIssues[0].repo).toBe('rust-lang/cargo');
});

test('weeks of talk during downtime are not read, yet a tick among them is seen', async () => {
  const rig = await aRig([tracked('widget', 100)]);
  const { github } = rig;
  const thread = github.openTrackingIssue({ number: 100 }).propose();
  const crash = github.openIssue({ title: 'A crash' });
  await rig.poll();
  thread.tick();
  for (let count = 0; count < 1000; count++) {
    github.advance(30 * MINUTE);
    crash.comment('Me too.');
  }
  github.requests.length = 0;
  await rig.poll();
  expect(rig.feature('widget').fcp.boxes.ticked).toBe(2);
  expect(github.requests.filter(({ path }) => path.endsWith('rust/issues/comments'))).toHaveLength(1);
});

test('a fault in one repository does not hold up the news of another', async () => {
  const { rig, pull, github } = await aRunningFcp();
  github.fail('html', { match: /cargo/ });
  pull.finishFcp();
  expect(await rig.tryPoll()).toMatchObject({ complete: false });
  expect(rig.feature('widget').fcp.state).toBe('finished');
});

test('does without the optional endpoints', async () => {
  const rig = await aRig([tracked('widget', 100)]);
  rig.github.fail('404', { match: /issues\/comments|\/events|\/pulls|issues\/\d+$/ });
  const thread = rig.github.openTrackingIssue({ number: 100 }).propose();
  await rig.poll();
  thread.tick();
  await rig.poll();
  expect(rig.feature('widget').fcp.boxes.ticked).toBe(2);
});

test('the store stays level as threads come and go', async () => {
  const rig = await aRig([tracked('widget', 100)]);
  const sizes = [];
  for (let round = 0; round < 4; round++) {
    rig.github.advance(60 * DAY);
    rig.github.openPull({ title: 'Change a lint' }).propose().startFcp().finishFcp().merge();
    rig.github.openTrackingIssue().close();
    rig.github.openIssue({ title: 'A crash' });
    await rig.poll();
    sizes.push(rig.store.records.size);
  }
  expect(new Set(sizes).size).toBe(1);
});

test('fetches a tracking issue that no list has', async () => {
  const rig = await aRig([tracked('widget', 7, { trackingIssues: [issue(7, 'rust-lang/stdarch')] })]);
  rig.github.openIssue({ repo: 'rust-lang/stdarch', number: 7, body: '- [x] Done' });
  await rig.poll();
  expect(rig.feature('widget').tracking.steps.done).toBe(1);
});

describe('without a token', () => {
  test('stays within the quota across restarts, running FCPs first, and ends up current', async () => {
    const { rig, github, crowd } = await aCrowd(
      { trackingIssues: 150, pendingFcps: 30 },
      { anonymous: true },
    );
    expect((await rig.tryPoll()).complete).toBe(false);
    const fcps = rig.applied().openFcps.map(({ fcp }) => fcp);
    expect(fcps).toHaveLength(30);
    expect(fcps.filter(({ state, endsAt }) => state === 'running' && endsAt)).toHaveLength(6);
    for (let polls = 0; polls < 120; polls++) {
      if (polls % 7 === 0) await rig.restart();
      await rig.tryPoll();
    }
    crowd[2].issue.startFcp();
    for (let polls = 0; polls < 8; polls++) await rig.tryPoll();
    expect(rig.feature('crowd_gate_2').fcp.state).toBe('running');
    expect(await rig.card('crowd_gate_2')).toMatch(/checked .* minutes? ago \(slower without a token\)/);
    const times = github.requests.map(({ at }) => at.getTime());
    const busiestHour = Math.max(
      ...times.map((start) => times.filter((at) => at >= start && at < start + HOUR).length),
    );
    expect(busiestHour).toBeLessThanOrEqual(45);
  });

  test('syncs in quick succession each see their change, until GitHub says that the quota is gone', async () => {
    const { rig, pull, github } = await aRunningFcp({ anonymous: true });
    const sync = () => rig.restart().then(() => rig.tryPoll({ onDemand: true }));
    for (let count = 1; count <= 7; count++) {
      pull.raiseConcern(`concern ${count}`);
      expect((await sync()).complete).toBe(true);
      expect(rig.feature('widget').fcp.concerns).toHaveLength(count);
    }
    await sync();
    expect(await sync()).toMatchObject({ requests: 0, problem: expect.stringContaining('used up') });
    expect(github.requests).toHaveLength(60);
  });
});

test('doctor tells a good token from a bad one, none, and an outage', async () => {
  const { github } = await aRig();
  const check = async (token) => (await checkGithub({ token, apiUrl: github.url }))[0];
  expect(await check(github.token)).toMatchObject({
    status: 'ok',
    detail: expect.stringContaining('4999 of 5000'),
  });
  expect(await check(undefined)).toMatchObject({
    status: 'warning',
    detail: expect.stringContaining('slower'),
  });
  expect(await check('wrong')).toMatchObject({
    status: 'failed',
    fix: expect.stringContaining('GITHUB_TOKEN'),
  });
  github.fail('html');
  expect(await check(github.token)).toMatchObject({
    status: 'failed',
    fix: expect.stringContaining('GITHUB_API_URL'),
  });
});
