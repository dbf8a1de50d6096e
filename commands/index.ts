import type { Command } from '../src/chat/command.ts';
import { checkCommand } from './check.ts';
import { digestCommand } from './digest.ts';
import { fcpCommand } from './fcp.ts';
import { featureCommand } from './feature.ts';
import { helpCommand } from './help.ts';
import { releaseCommand } from './release.ts';
import { statsCommand } from './stats.ts';
import { stuckCommand } from './stuck.ts';
import { unwatchCommand } from './unwatch.ts';
import { watchCommand } from './watch.ts';
import { watchingCommand } from './watching.ts';

/** In the order in which `/help` lists them. */
export const COMMANDS: readonly Command[] = [
  featureCommand,
  checkCommand,
  fcpCommand,
  releaseCommand,
  stuckCommand,
  statsCommand,
  watchCommand,
  unwatchCommand,
  watchingCommand,
  digestCommand,
  helpCommand,
];
