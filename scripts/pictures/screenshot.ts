import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const WIDTH = 592;
const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--hide-scrollbars',
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Saves a page from pages.ts as a PNG, with the `chromium` on PATH or the one that CHROMIUM names. */
export function screenshot(page: string, file: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'picture-'));
  const source = join(folder, 'page.html');
  const chromium = (...args: string[]): string =>
    execFileSync(
      process.env.CHROMIUM ?? 'chromium',
      [...FLAGS, `--user-data-dir=${folder}`, ...args, pathToFileURL(source).href],
      {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'ignore'],
      },
    );
  try {
    writeFileSync(source, page);
    // The page puts its height in its title.
    const height = /<title>(\d+)/.exec(chromium('--dump-dom'))?.[1];
    chromium(`--window-size=${WIDTH},${height}`, '--force-device-scale-factor=1.5', `--screenshot=${file}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
