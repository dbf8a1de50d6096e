import { SECOND } from '../../../support/clock.ts';
import type { Narrow, ZulipApi } from './api.ts';
import type { Message } from './schemas.ts';

const PAGE_SIZE = 200;

/**
 * Two searches that together cover all that the bot can read. Without a narrow Zulip searches only what
 * the bot received, which leaves out the public channels that it has not joined.
 */
export const EVERYWHERE: Narrow[] = [[], [{ operator: 'streams', operand: 'public' }]];

export function sentAt({ timestamp }: Message): number {
  return timestamp * SECOND;
}

/** Pages from the newest message back, to the first page that reaches a message that is too old. */
export async function* pagesBack(
  api: ZulipApi,
  narrow: Narrow,
  isTooOld: (message: Message) => boolean,
): AsyncGenerator<Message[]> {
  let anchor: string | number = 'newest';
  while (true) {
    const range = { anchor, include_anchor: anchor === 'newest', num_before: PAGE_SIZE, num_after: 0 };
    const { messages, found_oldest } = await api.messages(narrow, range);
    yield messages;
    const oldest: Message | undefined = messages[0];
    if (!oldest || found_oldest || isTooOld(oldest)) return;
    anchor = oldest.id;
  }
}

/** Zero in an organization where the bot can see no message. */
export async function newestMessageId(api: ZulipApi): Promise<number> {
  const range = { anchor: 'newest', num_before: 1, num_after: 0 };
  const pages = await Promise.all(EVERYWHERE.map((narrow) => api.messages(narrow, range)));
  return Math.max(0, ...pages.flatMap(({ messages }) => messages.map(({ id }) => id)));
}
