import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkoutDay, mergeDaysFromGit } from '../../../src/sources/rfcs/git-history.ts';
import { readMergeDays } from '../../../src/sources/rfcs/merge-table.ts';
import { readRfcs } from '../../../src/sources/rfcs/rfc-folder.ts';
import { parseRfc } from '../../../src/sources/rfcs/rfc-text.ts';
import { needs } from '../../support/real-data.ts';
import { scratchFolder } from '../../support/scratch.ts';

describe('a header', () => {
  test.each([
    ['- Feature Name: `a_b`', ['a_b']],
    ['* **Feature name:** a_b', ['a_b']],
    ['Feature Name: “a_b”', ['a_b']],
    ['- Features Name: (`a-b`)', ['a-b']],
    ['- Feature-gates: `a`, `b`', ['a', 'b']],
    ['- Feature: `a` / `b` and `c`', ['a', 'b', 'c']],
    ['- Feature Name: a\\_b (for now)', ['a_b']],
    ['- Feature Name: `#![feature(a_b)]`[^why]', ['a_b']],
    ['- Feature Name: A Fine Long Title (`a_b`)', ['a_b']],
    ['- Feature Name: Spinning tops', ['Spinning tops']],
    ['- Feature Name: Let `tops` be spun by any macro', []],
    ['- Feature Name: stable, since it only forbids things', []],
    ['- Feature Name: (fill me in with a unique ident, `my_awesome_feature`)', []],
    ['- Feature Name: N/A (part of others)', []],
    ['- Feature Name:\n- Start Date: 2020-01-01', []],
  ])('%j names %j', (line, names) => {
    expect(parseRfc(`${line}\n\n## Summary\n\n- Feature: not_this`).names).toEqual(names);
  });

  test.each([
    ['- Rust Issue: [rust-lang/rust#12](https://github.com/rust-lang/rust/issues/12)', ['rust 12']],
    ['- Rust Issue #: https://github.com/rust-lang/rust/issues/12', ['rust 12']],
    [
      '- Tracking Issues: #12,\n  [#0000](https://github.com/rust-lang/cargo/issues/13)',
      ['rust 12', 'cargo 13'],
    ],
    ['- Cargo Issue: 12', ['cargo 12']],
    ['- Rust Issue: [rust-lang/rust#0000](https://github.com/rust-lang/rust/issues/0000)', []],
    ['- Rust Issue: (leave this empty)\n- RFC PR: #12', []],
  ])('%j tracks %j', (line, issues) => {
    const found = parseRfc(line).issues.map(({ repo, number }) => `${repo.split('/')[1]} ${number}`);
    expect(found).toEqual(issues);
  });
});

describe('a folder', () => {
  const rfc = (name: string) => `- Feature Name: ${name}\n`;
  const files = {
    '0000-template.md': rfc('template'),
    'text/0000-draft.md': rfc('draft'),
    'text/0001-a-moved.md': 'Moved to another file.',
    'text/0001-plain.md': rfc('plain'),
    'text/0001-plain/0002-annex.md': rfc('annex'),
    'text/0003-in-parts/README.md': rfc('in_parts'),
    'text/0004-nested/0004-nested.md': rfc('nested'),
    'text/libs/0005-sorted.md': rfc('sorted'),
    'text/0006-picture.png': '',
  };

  test.each(['.', 'text'])('gives each RFC once, and no annex or template, from %s', (named) => {
    const rfcs = readRfcs(join(scratchFolder(files), named));
    expect(rfcs.map(({ number, slug, names }) => `${number} ${slug} ${names}`)).toEqual([
      '1 plain plain',
      '3 in-parts in_parts',
      '4 nested nested',
      '5 sorted sorted',
    ]);
  });

  test.each(['.', 'nowhere', 'docs/0001-other.md'])('%s is not the repository', (named) => {
    const folder = join(scratchFolder({ 'docs/0001-other.md': '' }), named);
    expect(() => readRfcs(folder)).toThrow(`${folder} is not the RFC repository`);
  });
});

describe('merge days', () => {
  test('come from the merge commit in a full checkout, and not from a shallow one', (context) => {
    needs(context, spawnSync('git', ['--version']).status === 0, 'git');
    const folder = scratchFolder({ 'text/0001-first.md': '' });
    const git = (day: string, command: string) => {
      const moment = `${day}T12:00:00Z`;
      const env = { PATH: process.env.PATH, GIT_AUTHOR_DATE: moment, GIT_COMMITTER_DATE: moment };
      const args = ['-c', 'user.name=tester', '-c', 'user.email=tester@example.com', ...command.split(' ')];
      expect(spawnSync('git', args, { cwd: folder, env }).status).toBe(0);
    };
    for (const command of ['init -b main', 'add .', 'commit -m first', 'checkout -b draft']) {
      git('2020-01-01', command);
    }
    writeFileSync(join(folder, 'text/0002-second.md'), 'second');
    for (const command of ['add .', 'commit -m draft', 'checkout main']) git('2020-02-01', command);
    git('2020-03-01', 'merge --no-ff -m merge draft');
    git('2020-04-01', 'mv text/0001-first.md text/0001-renamed.md');
    git('2020-04-01', 'commit -m rename');
    git('2020-04-01', `clone --depth 1 file://${folder} shallow`);

    expect(mergeDaysFromGit(folder)).toEqual({ 1: '2020-01-01', 2: '2020-03-01' });
    expect(mergeDaysFromGit(join(folder, 'text'))).toHaveProperty('2');
    expect(mergeDaysFromGit(join(folder, 'shallow'))).toEqual({});
    expect(checkoutDay(folder)).toBe('2020-04-01');
  });

  test('are read from a table, whose bad line is named', () => {
    const folder = scratchFolder({
      good: 'rfc\tmerged\n1\t2014-03-25\n\n2;2014-03-13\n',
      bad: '1\t25/03/2014',
    });
    expect(readMergeDays(join(folder, 'good'))).toEqual({ 1: '2014-03-25', 2: '2014-03-13' });
    expect(() => readMergeDays(join(folder, 'bad'))).toThrow(/bad, line 1: /);
    expect(() => readMergeDays(join(scratchFolder({ empty: '' }), 'empty'))).toThrow(/holds no merge dates/);
  });
});
