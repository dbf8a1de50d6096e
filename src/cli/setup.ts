import { createLog } from '../ops/log.ts';
import { loadSettings, type Settings } from '../settings/load.ts';
import { type Clock, systemClock } from '../support/clock.ts';
import type { Log } from '../support/log.ts';

/** What every subcommand starts from. */
export interface Setup {
  settings: Settings;
  log: Log;
  clock: Clock;
}

/** A one-off command logs only trouble, unless LOG_LEVEL asks for debugging; `serve` logs as configured. */
export async function loadSetup({ quiet }: { quiet: boolean }): Promise<Setup> {
  const settings = await loadSettings({ env: process.env, cwd: process.cwd() });
  const level = quiet && settings.logLevel === 'info' ? 'warn' : settings.logLevel;
  return { settings, log: createLog({ level, secrets: settings.secrets }), clock: systemClock };
}
