import { stabilizeLanguage } from './diffs.ts';

const HOUR = 3_600_000;

const bodyOf = (gate: string) => `Feature gate: \`#![feature(${gate})]\`

${'This paragraph stands for the description, with `code` and a [link](https://example.com).\n\n'.repeat(8)}
### Steps

- [x] Implement it
- [ ] Write the reference
  - [ ] Add examples
- [ ] Stabilize

### Unresolved questions

- Is the name right?
`;

/**
 * Fills the fake to the size of the real repositories, and returns each gate with its tracking issue.
 * Half of the pending FCPs are on pull requests, a fifth are running, and a tenth have 250 comments.
 * `gates` gives the first issues real names and numbers.
 */
export function fillWithCrowd(
  github,
  { trackingIssues = 1500, pendingFcps = 100, rfcs = 0, gates = [] } = {},
) {
  const hoursAgo = (hours: number) =>
    `${new Date(github.clock() - hours * HOUR).toISOString().slice(0, 19)}Z`;
  const tracked = Array.from({ length: trackingIssues }, (_, at) => {
    const { gate, number } = gates[at] ?? { gate: `crowd_gate_${at}`, number: 300_000 + at };
    const fields = { gate, number, body: bodyOf(gate), labels: ['T-libs', 'B-unstable'] };
    return { gate, issue: github.openTrackingIssue({ ...fields, createdAt: hoursAgo(24 + at * 20) }) };
  });
  for (const [at, { gate, issue }] of tracked.slice(0, pendingFcps).entries()) {
    const pull = { title: `Stabilize ${gate}`, labels: ['T-lang'], files: stabilizeLanguage(gate) };
    const thread = at % 2 === 0 ? issue : github.openPull(pull);
    for (let count = at % 10 === 0 ? 250 : 10; count > 0; count--) thread.comment('A remark.');
    thread.propose();
    if (at % 5 === 0) thread.startFcp();
    // Last touched at different times, as real threads are.
    thread.updatedAt = hoursAgo(1 + at);
    for (const comment of thread.comments) comment.createdAt = comment.updatedAt = thread.updatedAt;
  }
  for (let at = 1; at <= rfcs; at++) {
    const createdAt = hoursAgo(24 + at * 20);
    const closedAt = at % 15 === 0 ? null : createdAt;
    github.openRfc({ number: 10_000 + at, title: `RFC: Crowd idea ${at}`, createdAt, closedAt });
  }
  return tracked;
}
