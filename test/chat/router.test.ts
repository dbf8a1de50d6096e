import { describe, expect, test } from 'vitest';
import { helpCommand } from '../../commands/help.ts';
import { defineCommand, PAGE_OPTION } from '../../src/chat/command.ts';
import { UserError } from '../../src/support/errors.ts';
import { aCaller, aLog, aRouter, NOW, wordsOf } from '../support/builders.ts';

const echoing = (name, options, more = {}) =>
  defineCommand({
    name,
    description: `The ${name} command`,
    scope: 'lookup',
    options,
    examples: [`/${name} example`],
    run: (args) => ({ title: JSON.stringify(args), tone: 'info' }),
    ...more,
  });

const text = { type: 'text', description: 'Some text', maxLength: 50 };
const feature = echoing('feature', {
  name: { ...text, rest: true, required: true },
  events: text,
  page: PAGE_OPTION,
});
const digest = echoing(
  'digest',
  {
    action: { type: 'choice', description: 'What to do', choices: ['on', 'off'] },
    day: { type: 'choice', description: 'Weekday', choices: ['monday', 'tuesday'] },
    time: { ...text, recognizes: (word) => /^\d+:\d+(pm)?$/.test(word) },
  },
  { scope: 'channel', changesSettings: ({ action }) => action !== undefined },
);
const router = aRouter([feature, digest, helpCommand]);
const say = (line, caller = aCaller()) => router.runText(line, caller);

describe('typed text', () => {
  test.each([
    ['/feature let chains', { name: 'let chains' }],
    ['  /FEATURE\u00A0 “let chains” ', { name: '"let chains"' }],
    ['let chains', { name: 'let chains' }],
    ['/usr/bin/rustc', { name: '/usr/bin/rustc' }],
    ['/feature kind:cargo page:2', { name: 'kind:cargo', page: 2 }],
    ['/feature events=a, b x --page 3', { name: 'x', events: 'a, b', page: 3 }],
    ['/feature page::size', { name: 'page::size' }],
    ['/feature name:never_type', { name: 'never_type' }],
    ['/digest ON Mon 9:30', { action: 'on', day: 'monday', time: '9:30' }],
    ['/digest 9:30 pm on', { action: 'on', time: '9:30pm' }],
    ['/digest time: 9:30, day:tue', { day: 'tuesday', time: '9:30' }],
  ])('%s', async (line, args) => {
    expect(JSON.parse((await say(line)).title)).toEqual(args);
  });

  test.each([
    ['/feature', 'Usage: /feature <name> [events:…] [page:…]'],
    ['/feature x page:0', 'page takes a whole number from 1 to 1000, not 0'],
    ['/feature x page:1 page:2', 'page is given twice'],
    [`/feature ${'x'.repeat(51)}`, 'name takes at most 50'],
    [`/feature ${'page:1 '.repeat(100_000)}`, '/feature takes at most 50'],
    ['/digest day:noday', 'Choose from monday, tuesday'],
    ['/digest sideways', 'I do not know what sideways means here'],
    ['/featur x', 'Did you mean /feature?'],
    ['/giphy cats', '/help lists the commands'],
  ])('mistake %# is explained', async (line, explanation) => {
    const card = await say(line);
    expect(card.tone).toBe('error');
    expect(wordsOf(card)).toContain(explanation);
  });

  test('only our own slash words are commands', () => {
    expect(
      ['/Feature x', '/features x', '/poll x', 'see /feature x'].map((line) => router.commandIn(line)?.name),
    ).toEqual(['feature', undefined, undefined, undefined]);
  });
});

describe('guards', () => {
  test('changing settings needs permission, and reading them does not', async () => {
    const guest = aCaller({ whyNotManager: async () => 'Guests cannot do that.' });
    expect(wordsOf(await say('/digest on', guest))).toContain('Guests cannot do that.');
    expect((await say('/digest', guest)).tone).toBe('info');
  });

  test('one user past the limit holds up no other, and is let in again a minute later', async () => {
    let now = NOW;
    const limited = aRouter([feature], undefined, { commandsPerUserPerMinute: 1, clock: () => now });
    const toneFor = async (userId) => (await limited.runText('x', aCaller({ userId }))).tone;
    expect([await toneFor('a'), await toneFor('a'), await toneFor('b')]).toEqual(['info', 'error', 'info']);
    now = new Date(NOW.getTime() + 60_000);
    expect(await toneFor('a')).toBe('info');
  });

  const failWith = async (error) => {
    const log = aLog();
    const failing = echoing('feature', {}, { run: () => Promise.reject(error) });
    const card = await aRouter([failing], undefined, { log }).runText('/feature', aCaller());
    return { words: wordsOf(card), logged: log.lines.map(({ err }) => err) };
  };

  test('a crash gives an apology and a log line, and its message stays out of the chat', async () => {
    const error = new Error('token=hunter2');
    const { words, logged } = await failWith(error);
    expect(words).toContain('Sorry');
    expect(words).not.toContain('hunter2');
    expect(logged).toEqual([error]);
  });

  test('a refusal is shown, and is logged only when something broke under it', async () => {
    expect(await failWith(new UserError('No.'))).toMatchObject({
      words: expect.stringContaining('No.'),
      logged: [],
    });
    expect((await failWith(new UserError('Store down.', { cause: new Error('x') }))).logged).toHaveLength(1);
  });
});

describe('/help', () => {
  test('lists every declared command under its scope', async () => {
    expect(wordsOf(await say('/help'))).toContain(
      'Look things up: /feature The feature command\n/help The commands, or how to use one\nBe told here: /digest The digest command',
    );
  });

  test('explains one command from its declaration', async () => {
    const words = wordsOf(await say('/help /Digest'));
    expect(words).toContain('Usage: /digest [on|off] [day:…] [time:…]');
    expect(words).toContain('day Weekday (monday, tuesday)');
  });
});
