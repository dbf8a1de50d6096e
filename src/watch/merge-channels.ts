import { type Hearing, OPTIONAL_CHANGES } from '../feature/event.ts';
import type { ChannelRecord, Message, Watch } from '../store/records/watch.ts';
import { isHeard } from './audience.ts';
import type { NewsLog } from './news-log.ts';
import { keepingOnly, resumed } from './outbox/queue.ts';

function mergeWatch(a: Watch, b: Watch): Watch {
  const both = [a.hears ?? [], b.hears ?? []];
  const hears: Hearing = both.every((hearing) => hearing === 'digest-only')
    ? 'digest-only'
    : OPTIONAL_CHANGES.filter((type) =>
        both.some((hearing) => hearing !== 'digest-only' && hearing.includes(type)),
      );
  return { target: a.target, after: Math.min(a.after, b.after), hears };
}

const oldestFirst = (a: Message, b: Message): number => a.queuedAt.localeCompare(b.queuedAt);

/** The channel `there` with all that `moving` brings along. Where both have a digest, its own stays. */
export function mergeChannels(moving: ChannelRecord, there: ChannelRecord, news: NewsLog): ChannelRecord {
  const watches = new Map(there.watches.map((watch) => [watch.target, watch]));
  for (const watch of moving.watches) {
    const twin = watches.get(watch.target);
    watches.set(watch.target, twin ? mergeWatch(twin, watch) : watch);
  }
  // What the new place heard for itself is in its queue, or posted there already.
  const brought = keepingOnly(moving.queue, news, (event, refresh) => {
    return !isHeard(
      there.watches.filter(({ after }) => after < refresh),
      event,
    );
  });
  // The reason for a pause may have stayed behind; if not, the next attempt finds it again.
  return resumed({
    channel: there.channel,
    watches: [...watches.values()],
    queuedThrough: Math.max(moving.queuedThrough, there.queuedThrough),
    queue: [...there.queue, ...brought].sort(oldestFirst),
    digest: there.digest?.dueAt ? there.digest : (moving.digest ?? there.digest),
    paused: moving.paused ?? there.paused,
  });
}
