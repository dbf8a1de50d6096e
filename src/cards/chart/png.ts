import { createRequire } from 'node:module';
import type { Chart } from '../card.ts';
import { CHART_FONT, chartSvg } from './svg.ts';

/** Twice the drawn size, to stay sharp on dense screens. */
const ZOOM = 2;

/** Draws with a bundled font, so a container without fonts gives the same picture. */
export async function renderChartPng(chart: Chart): Promise<Buffer> {
  const { renderAsync } = await import('@resvg/resvg-js');
  const fontFile = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
  const image = await renderAsync(chartSvg(chart), {
    fitTo: { mode: 'zoom', value: ZOOM },
    font: { loadSystemFonts: false, fontFiles: [fontFile], defaultFontFamily: CHART_FONT },
  });
  return image.asPng();
}
