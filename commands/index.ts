import type { Command } from '../src/chat/command.ts';
import { featureCommand } from './feature.ts';
import { helpCommand } from './help.ts';

/** In the order in which `/help` lists them. */
export const COMMANDS: readonly Command[] = [featureCommand, helpCommand];
