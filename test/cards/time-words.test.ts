import { expect, test } from 'vitest';
import { pageOf } from '../../src/cards/paging.ts';
import { counted, dayWords, durationWords, relativeWords } from '../../src/cards/time-words.ts';

test.each([
  ['2026-06-10T12:00:30Z', 'less than a minute'],
  ['2026-06-10T12:01:00Z', '1 minute'],
  ['2026-06-11T11:59:00Z', '23 hours'],
  ['2026-07-25T12:00:00Z', '45 days'],
  ['2026-09-09T12:00:00Z', '2 months'],
  ['2027-06-10T12:00:00Z', '1 year'],
  ['2034-12-10T12:00:00Z', '8 years 6 months'],
])('until %s is %s', (end, words) => {
  expect(durationWords('2026-06-10T12:00:00Z', end)).toBe(words);
});

test('days are UTC days, and relative times face the right way', () => {
  expect(dayWords('2025-06-30T23:59:00Z')).toBe('30 Jun 2025');
  expect(relativeWords('2026-06-14', '2026-06-10')).toBe('in 4 days');
  expect(relativeWords('2026-06-09', '2026-06-10')).toBe('1 day ago');
  expect(counted(1200, 'gate')).toBe('1,200 gates');
});

test('a page says how to reach the next, and a page past the end is an error', () => {
  const page = pageOf([1, 2, 3, 4, 5], 2, '/stuck lang', 2);
  expect(page.items).toEqual([3, 4]);
  expect(page.buttons.map(({ command }) => command)).toEqual(['/stuck lang page:1', '/stuck lang page:3']);
  expect(pageOf([1], 2, '/stuck').hint).toEqual([]);
  expect(() => pageOf([1, 2, 3], 2, '/stuck', 3)).toThrow('this list has 2 pages');
});
