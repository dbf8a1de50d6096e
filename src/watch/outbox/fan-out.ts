import { Audience } from '../audience.ts';
import { type ChannelTable, UNCHANGED } from '../channel-table.ts';
import { eachChannel } from '../each-channel.ts';
import type { NewsLog } from '../news-log.ts';
import { withNews } from './queue.ts';

/** Queues every stored refresh that is not yet queued everywhere. After a failure, call it again. */
export async function fanOut(table: ChannelTable, news: NewsLog): Promise<void> {
  const audiences = news.unqueued().map((refresh) => new Audience(refresh));
  if (audiences.length === 0) return;
  // A watch that is being stored right now was added before these refreshes.
  await table.settled();
  await eachChannel(
    table,
    ({ watches, queuedThrough }) =>
      audiences.some(
        (audience) => audience.refresh.number > queuedThrough && audience.heardBy(watches).length > 0,
      ),
    (id) => table.update(id, (record) => (record ? withNews(record, audiences) : UNCHANGED)),
  );
  for (const { refresh } of audiences) await news.markQueued(refresh);
}
