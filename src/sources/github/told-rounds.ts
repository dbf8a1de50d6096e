import type { Note, Round } from '../../store/records/github.ts';
import { isPending } from './labels.ts';

export const BLANK_ROUND: Round = {
  ordinal: 0,
  proposalId: null,
  state: 'proposed',
  cutShort: false,
  disposition: null,
  proposedAt: null,
  startedAt: null,
  interruptedAt: null,
  endedAt: null,
  boxes: null,
  concerns: [],
};

/** A thread's FCPs as its comments alone tell them, oldest first and not yet numbered. */
export function toldRounds(notes: readonly Note[]): Round[] {
  const rounds: Round[] = [];
  const open = (fields: Partial<Round>): Round => {
    const round = { ...BLANK_ROUND, ...fields };
    rounds.push(round);
    return round;
  };
  for (const note of notes) {
    const last = rounds.at(-1);
    const current = last?.state === 'cancelled' ? undefined : last;
    if (note.kind === 'proposal') {
      if (last && isPending(last.state)) Object.assign(last, { state: 'cancelled', endedAt: note.at });
      const { id, at, disposition, boxes, concerns } = note;
      open({ proposalId: id, proposedAt: at, disposition, boxes, concerns });
    } else if (note.kind === 'started') {
      Object.assign(current ?? open({}), {
        state: 'running',
        startedAt: note.at,
        interruptedAt: null,
        endedAt: null,
      });
    } else if (note.kind === 'finished' || note.kind === 'cancelled') {
      Object.assign(current ?? open({}), { state: note.kind, endedAt: note.at });
    } else if (note.kind === 'concern' && current?.startedAt) {
      // Anyone can type the command, so it only dates an interruption that rfcbot confirms.
      current.interruptedAt ??= note.at;
    }
  }
  return rounds;
}
