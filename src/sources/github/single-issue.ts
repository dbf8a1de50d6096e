import { type IssueRef, issueKey } from '../../feature/issue-ref.ts';
import type { Thread } from '../../store/records/github.ts';
import { failedWith } from './failure.ts';
import { observe } from './observe.ts';
import { OLDEST_CHANGE_FIRST, readPage, sinceIncluding } from './pages.ts';
import type { Poll } from './poll.ts';
import { checked, issueReply } from './replies.ts';

/** A 404 can be a proxy's or a passing fault, so the list must lack the thread too. */
async function isUnlisted(poll: Poll, { repo, number, updatedAt }: Thread): Promise<boolean> {
  const query = { state: 'all', ...OLDEST_CHANGE_FIRST, since: sinceIncluding(updatedAt) };
  const { items, next } = await readPage(poll, `/repos/${repo}/issues`, query, issueReply);
  const coversIt = !next || items.some(({ updated_at }) => updated_at > updatedAt);
  return coversIt && !items.some((issue) => issue.number === number);
}

/** Asks for one issue, which is the only way to learn of a deletion or a transfer. False when there is none. */
export async function fetchIssue(poll: Poll, { repo, number }: IssueRef): Promise<boolean> {
  const key = issueKey({ repo, number });
  const path = `/repos/${repo}/issues/${number}`;
  const held = poll.ledger.records.get(key)?.facts;
  try {
    const issue = checked(issueReply, (await poll.get(path)).data, path);
    const home = {
      repo: /\/repos\/([^/]+\/[^/]+)$/.exec(issue.repository_url ?? '')?.[1] ?? repo,
      number: issue.number,
    };
    await observe(poll, home.repo, [issue]);
    if (issueKey(home) !== key)
      await poll.ledger.put(key, { gone: { repo, number, deleted: false, movedTo: home } });
    // Noted even if it is of no use, so that it is not asked for again and again.
    else if (!poll.ledger.records.has(key))
      await poll.ledger.put(key, { gone: { repo, number, deleted: false } });
    return true;
  } catch (error) {
    if (!failedWith(error, 'missing', 'refused')) throw error;
    const deleted =
      error.status === 410 || (error.status === 404 && held !== undefined && (await isUnlisted(poll, held)));
    if (deleted || !poll.ledger.records.has(key))
      await poll.ledger.put(key, { gone: { repo, number, deleted } });
    return false;
  }
}
