import type { Platform } from '../watch/channel.ts';
import type { Courier } from '../watch/courier.ts';

/** `rejected`: the platform refused our credentials, and the adapter will not try them again. */
export type AdapterState = 'connecting' | 'ready' | 'rejected' | 'stopped';

/** A chat platform: it hands what users type to the router, and posts what the outbox gives it. */
export interface Adapter {
  readonly platform: Platform;
  readonly courier: Courier;
  state(): AdapterState;
  /** Returns at once. Connects, and reconnects with backoff, in the background. */
  start(): void;
  /** Takes no more commands, finishes the replies under way, and disconnects. */
  stop(): Promise<void>;
}
