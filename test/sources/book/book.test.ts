import { expect, test } from 'vitest';
import { openingSentence } from '../../../src/sources/book/prose.ts';
import { rfcsIn } from '../../../src/sources/book/references.ts';
import { readBookSection } from '../../../src/sources/book/unstable-book.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { flagPage } from '../../support/tiny-tree.ts';

test.each([
  [
    'The tracking issue for this feature is: [#12](https://github.com/rust-lang/rust/issues/12).\n\nSee #9.',
    [12],
  ],
  [
    'The tracking issue for this feature is: [#12]\n\n[#12]: https://github.com/rust-lang/rust/issues/12',
    [12],
  ],
  [
    'Tracking issues:\n\n* [#12](https://github.com/rust-lang/rust/issues/12)\n* #13\n\nFixed by #9.',
    [12, 13],
  ],
  ['This feature has no tracking issue.\n\nSee #9.', []],
])('the tracking issues of a page: %j', (text, numbers) => {
  const [page] = readBookSection(scratchFolder(flagPage('a_flag', text)), 'compiler-flags');
  expect(page.issues.map(({ number }) => number)).toEqual(numbers);
  expect(page.name).toBe('a-flag');
  expect(page.url).toMatch(/\/unstable-book\/compiler-flags\/a_flag\.html$/);
});

test.each([
  ['# Title\n\nThe tracking issue is #1.\n\n---\n\nSpins, e.g. Tops. Then stops.', 'Spins, e.g. Tops.'],
  [
    'Uses [`Vec`](crate::Vec) and\n[more][ref], **never** `a[0]` or `*p*`.',
    'Uses `Vec` and more, never `a[0]` or `*p*`.',
  ],
  ['Allows #[spin] on items[^1].', 'Allows #[spin] on items.'],
  ['```\nlet code = 1;\n```', undefined],
])('the opening sentence of %j', (markdown, sentence) => {
  expect(openingSentence(markdown)).toBe(sentence);
});

test('RFCs are cited in words and by link', () => {
  const text =
    'RFC 12, RFC #13, rust-lang/rfcs#14, https://rust-lang.github.io/rfcs/0015-x.html, rfcs/pull/0000';
  expect(rfcsIn(text)).toEqual([12, 13, 14, 15]);
});
