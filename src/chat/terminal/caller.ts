import { TERMINAL_CHANNEL } from '../../watch/channel.ts';
import type { Caller } from '../caller.ts';

/** Whoever can run the program may change its one channel. */
export const TERMINAL_CALLER: Caller = {
  channel: TERMINAL_CHANNEL,
  userId: 'local',
  whyNotManager: async () => null,
  whyCannotPost: async () => null,
};
