import type { Instant } from '../../feature/train.ts';
import type { Thread, ThreadRecord } from '../../store/records/github.ts';

/** All that we hold of GitHub, as plain data. */
export interface GithubState {
  /** The same array for as long as no thread, held or gone, has changed. */
  threads: readonly Thread[];
  /** Issues that were deleted or transferred, or never existed. */
  gone: readonly NonNullable<ThreadRecord['gone']>[];
  /** False until GitHub has answered once. */
  polled: boolean;
  /** The end of the last complete poll; null until the first load is done. */
  checkedAt: Instant | null;
  /** The newest change that is stored, by GitHub's clock. */
  newestAt: Instant;
  anonymous: boolean;
}
