import type { Chart } from '../card.ts';

export const CHART_FONT = 'DejaVu Sans';

const WIDTH = 720;
const HEIGHT = 360;
const MARGIN = 24;
const PLOT = { top: 84, bottom: HEIGHT - 48 };
const WIDEST_SLOT = 96;
const FONT_SIZE = { title: 20, label: 15 };
/** DejaVu Sans is wide: a digit takes this share of the font size, and few letters take more. */
const CHARACTER_WIDTH = 0.64;
/** The chart brings its own background, so it reads the same on a light and on a dark chat theme. */
const COLOURS = { paper: '#fbfaf8', frame: '#c9c5be', ink: '#1f2328', bar: '#ce422b' };

function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** The largest font size up to `wanted` at which every text fits the width. */
function sizeToFit(texts: string[], width: number, wanted: number): number {
  const longest = Math.max(1, ...texts.map((text) => text.length));
  return Math.min(wanted, width / (longest * CHARACTER_WIDTH));
}

function centredText(text: string, x: number, y: number, size: number): string {
  return `<text x="${x}" y="${y}" font-size="${size}" text-anchor="middle">${escapeXml(text)}</text>`;
}

function columns(bars: Chart['bars']): string[] {
  const slot = Math.min(WIDEST_SLOT, (WIDTH - 2 * MARGIN) / bars.length);
  const left = (WIDTH - slot * bars.length) / 2;
  const highest = Math.max(1, ...bars.map(({ value }) => value));
  const texts = bars.flatMap(({ label, value }) => [label, String(value)]);
  const size = sizeToFit(texts, slot - 4, FONT_SIZE.label);
  return bars.flatMap(({ label, value }, index) => {
    const centre = left + slot * (index + 0.5);
    const height = (Math.max(0, value) / highest) * (PLOT.bottom - PLOT.top);
    const top = PLOT.bottom - height;
    return [
      `<rect x="${centre - slot * 0.35}" y="${top}" width="${slot * 0.7}" height="${height}" fill="${COLOURS.bar}"/>`,
      centredText(String(value), centre, top - 7, size),
      centredText(label, centre, PLOT.bottom + 23, size),
    ];
  });
}

/** A column chart with each value above its column, so it needs no scale. */
export function chartSvg({ title, bars }: Chart): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="${CHART_FONT}" fill="${COLOURS.ink}">`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${HEIGHT - 1}" rx="10" fill="${COLOURS.paper}" stroke="${COLOURS.frame}"/>`,
    centredText(title, WIDTH / 2, 40, sizeToFit([title], WIDTH - 2 * MARGIN, FONT_SIZE.title)),
    ...columns(bars),
    `<path d="M${MARGIN} ${PLOT.bottom}H${WIDTH - MARGIN}" stroke="${COLOURS.ink}"/>`,
    '</svg>',
  ].join('\n');
}
