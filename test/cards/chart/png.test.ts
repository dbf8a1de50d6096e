import { expect, test } from 'vitest';
import { renderChartPng } from '../../../src/cards/chart/png.ts';

const bars = [
  { label: '2024', value: 120 },
  { label: '2025', value: 0 },
];

test('a chart is a PNG of 1440 by 720', async () => {
  const png = await renderChartPng({ title: 'Per year', bars });
  expect(png.subarray(1, 4).toString()).toBe('PNG');
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1440, 720]);
});

test('text is drawn, so the bundled font was found', async () => {
  const [one, other] = await Promise.all(['One', 'Other'].map((title) => renderChartPng({ title, bars })));
  expect(one.equals(other)).toBe(false);
});

test.each([
  { title: '</text><b> & \0 \uD800', bars: [{ label: '<', value: 1 }] },
  { title: '', bars: [] },
])('odd text and an empty chart still draw', async (chart) => {
  expect((await renderChartPng(chart)).length).toBeGreaterThan(100);
});
