import { type StoreError, StoreLockedError } from '../store/store.ts';
import { pause } from '../support/backoff.ts';
import { SECOND } from '../support/clock.ts';
import { type Core, openCore } from './core.ts';
import type { Setup } from './setup.ts';

const RETRY_MS = SECOND;

interface StandbyOptions {
  stop: AbortSignal;
  onStandby(): void;
  onLockLost(reason: StoreError): void;
}

/** Waits for as long as another process writes to the store, as in an overlapping deploy. Null if stopped. */
export async function openCoreWhenFree(
  setup: Setup,
  { stop, onStandby, onLockLost }: StandbyOptions,
): Promise<Core | null> {
  for (let attempt = 0; !stop.aborted; attempt++) {
    try {
      return await openCore(setup, { mode: 'write', role: 'serve', onLockLost });
    } catch (error) {
      if (!(error instanceof StoreLockedError)) throw error;
      if (attempt === 0) setup.log.warn({ reason: error.message }, 'standing by until the store is free');
      onStandby();
      await pause(RETRY_MS, stop);
    }
  }
  return null;
}
