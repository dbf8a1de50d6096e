import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { issueKey } from '../../feature/issue-ref.ts';
import { addDays, dayOf, type Instant } from '../../feature/train.ts';
import { DAY } from '../../support/clock.ts';
import { ifOffered } from './failure.ts';
import { isPending, labelledState } from './labels.ts';
import { BEFORE_RUST } from './ledger.ts';
import { isFromRfcbot, noteOf } from './notes.ts';
import { markUnread, observe } from './observe.ts';
import { type Dated, OLDEST_CHANGE_FIRST, pagesByChange, readPage, sinceIncluding } from './pages.ts';
import type { Poll, Query } from './poll.ts';
import { hasPendingFcp } from './relevance.ts';
import { type CommentReply, commentReply, issueReply } from './replies.ts';

const NEWEST_CHANGE_FIRST = { sort: 'updated', direction: 'desc', per_page: '50' };
/** Comments come by the thousand a day, so after a longer gap it is cheaper to read each pending thread. */
const LONGEST_GAP = 3 * DAY;

interface Feed<Item> {
  path: string;
  filter: Query;
  item: z.ZodType<Item>;
  take(items: Item[]): Promise<void>;
  /** Stands in for reading all that a long gap holds. */
  bridge?(): Promise<void>;
}

const newestOf = (items: readonly Dated[], floor: Instant): Instant =>
  [floor, ...items.map(({ updated_at }) => updated_at)].sort().at(-1) ?? floor;

const issuesPath = (repo: string): string => `/repos/${repo}/issues`;

/**
 * One conditional request for the newest changes. Only when those do not reach back to the cursor are the
 * others read, oldest first. A feed without a cursor starts here, at `start` or at its newest change.
 */
async function follow<Item extends Dated>(poll: Poll, feed: Feed<Item>, start: Instant): Promise<void> {
  const { ledger } = poll;
  const { path, filter, item, take, bridge } = feed;
  const cursor = ledger.progress.cursors[path];
  const movedPast = (items: Item[]) => {
    const { cursors } = ledger.progress;
    return { cursors: { ...cursors, [path]: newestOf(items, cursors[path] ?? start) } };
  };
  const head = await readPage(
    poll,
    path,
    { ...filter, ...NEWEST_CHANGE_FIRST },
    item,
    ledger.progress.etags[path],
  );
  if (head.unchanged) return;
  poll.newest = newestOf(head.items, poll.newest);
  const oldest = head.next && head.items.at(-1)?.updated_at;
  const hasGap = cursor && oldest && oldest >= cursor;
  if (hasGap && bridge && Date.parse(oldest) - Date.parse(cursor) > LONGEST_GAP) {
    await bridge();
  } else if (hasGap) {
    const first = { ...filter, ...OLDEST_CHANGE_FIRST, since: sinceIncluding(cursor) };
    for await (const { items } of pagesByChange(poll, path, first, item)) {
      await take(items);
      await ledger.advance(movedPast(items));
    }
  }
  await take(head.items);
  await ledger.advance({
    ...movedPast(head.items),
    etags: { ...ledger.progress.etags, [path]: head.etag ?? '' },
  });
}

async function noticeRfcbot(poll: Poll, repo: string, comments: CommentReply[]): Promise<void> {
  for (const comment of comments.filter(isFromRfcbot)) {
    const thread = { repo, number: Number(comment.issue_url?.split('/').at(-1)) };
    const { facts, unread } = poll.ledger.records.get(issueKey(thread)) ?? {};
    const note = noteOf(comment, thread);
    const known = [...(facts?.notes ?? []), ...(unread?.resume?.notes ?? [])];
    if (note && !known.some((other) => isDeepStrictEqual(other, note)))
      await markUnread(poll, issueKey(thread));
  }
}

/** The keys of the threads with a pending FCP, read or not. */
function pendingIn({ ledger }: Poll, repo: string): string[] {
  const pending = [...ledger.records].filter(
    ([, { facts, unread }]) =>
      (unread?.listing ?? facts)?.repo === repo &&
      (hasPendingFcp(facts) || (unread && isPending(labelledState(unread.listing)))),
  );
  return pending.map(([key]) => key);
}

export const isFollowed = ({ ledger }: Poll, repo: string): boolean =>
  issuesPath(repo) in ledger.progress.cursors;

export function followIssues(poll: Poll, repo: string): Promise<void> {
  const take: Feed<z.infer<typeof issueReply>>['take'] = (issues) => observe(poll, repo, issues);
  return follow(
    poll,
    { path: issuesPath(repo), filter: { state: 'all' }, item: issueReply, take },
    BEFORE_RUST,
  );
}

/** Notices edits of rfcbot's proposals, which need not touch the issue. False when GitHub has no such feed. */
export async function followComments(poll: Poll, repo: string): Promise<boolean> {
  const path = `${issuesPath(repo)}/comments`;
  const { cursors } = poll.ledger.progress;
  const start = cursors[issuesPath(repo)] ?? BEFORE_RUST;
  if (poll.anonymous && pendingIn(poll, repo).length === 0) {
    await poll.ledger.advance({ cursors: { ...cursors, [path]: start } });
    return true;
  }
  // Spares GitHub sorting a million comments. It moves by whole days, so that the tag stays valid.
  const filter = { since: `${addDays(dayOf(cursors[path] ?? start), -1)}T00:00:00Z` };
  const take = (comments: CommentReply[]): Promise<void> => noticeRfcbot(poll, repo, comments);
  const bridge = async (): Promise<void> => {
    for (const key of pendingIn(poll, repo)) await markUnread(poll, key);
  };
  return (await ifOffered(follow(poll, { path, filter, item: commentReply, take, bridge }, start))) !== null;
}
