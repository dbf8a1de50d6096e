import type { Channel } from './channel.ts';

/** Each channel's subscriptions and digest settings. */
export interface Watches {
  /** Follows a channel to its new place, merging with whatever watches there already. */
  moveChannel(from: Channel, to: Channel): Promise<void>;
}
