import { FCP_DAYS } from '../../feature/shipping.ts';
import type { Instant } from '../../feature/train.ts';
import type { Listing, Note, Round, Thread } from '../../store/records/github.ts';
import { DAY, HOUR, MINUTE } from '../../support/clock.ts';
import { FINISHED_LABEL, isPending, labelledDisposition, labelledState, RUNNING_LABEL } from './labels.ts';
import { BLANK_ROUND, toldRounds } from './told-rounds.ts';

/** rfcbot comments first and labels a moment later. */
const LABEL_LAG = 10 * MINUTE;

export interface Evidence {
  listing: Listing;
  notes: readonly Note[];
  /** What we held of the thread until now. */
  held: Thread | undefined;
  /** The change is fresh, so the listing's time can stand for a step that no comment dates. */
  witnessed: boolean;
  /** When the running label was last added, if that was looked up. */
  labelledAt?: Instant;
}

const msBetween = (from: Instant, to: Instant): number => Date.parse(to) - Date.parse(from);

function numbered(told: Round[], known: readonly Round[]): Round[] {
  const last = known.at(-1);
  let highest = last?.ordinal ?? 0;
  return told.map((round, index) => {
    const wasSeenByLabels =
      index === told.length - 1 &&
      last?.proposalId === null &&
      (isPending(last.state) || (round.proposedAt ?? '') <= (last.endedAt ?? ''));
    const same = wasSeenByLabels ? last : known.find(({ proposalId }) => proposalId === round.proposalId);
    return { ...round, ordinal: same?.ordinal ?? ++highest };
  });
}

/** Weighs rfcbot's comments against the labels, which lag, linger and contradict each other. */
function weighedState(told: Round, before: Round | undefined, { listing, held }: Evidence): Round['state'] {
  const labelled = labelledState(listing);
  if (told.state === 'cancelled') return 'cancelled';
  if (told.state === 'finished') {
    const hasLateConcern = told.concerns.length > 0 || Boolean(before?.interruptedAt && told.interruptedAt);
    return labelled === 'proposed' && hasLateConcern ? 'proposed' : 'finished';
  }
  if (!isPending(labelled)) {
    if (labelled === 'finished' && told.startedAt) return 'finished';
    const wereRemoved = before && (before.state === 'cancelled' || (held && isPending(labelledState(held))));
    const areComing =
      msBetween(told.startedAt ?? told.proposedAt ?? listing.updatedAt, listing.updatedAt) < LABEL_LAG;
    if (wereRemoved || !areComing)
      return labelled === 'finished' && told.ordinal === 1 ? 'finished' : 'cancelled';
  }
  if (told.concerns.length > 0) return 'proposed';
  if (labelled === 'running') return 'running';
  if (labelled !== 'proposed' || listing.labels.includes(RUNNING_LABEL)) return told.state;
  const wasStopped = told.interruptedAt || before?.interruptedAt || held?.labels.includes(RUNNING_LABEL);
  return wasStopped ? 'proposed' : told.state;
}

function startOf(told: Round, before: Round | undefined, { listing, witnessed, labelledAt }: Evidence) {
  const stoppedAt = before?.interruptedAt ?? '';
  const said = [told.startedAt, labelledAt].find((at) => at && at >= stoppedAt) ?? null;
  if (before?.state !== 'running') return said ?? (witnessed ? listing.updatedAt : null);
  // A start that was taken from the label stays when the comment arrives: it is not a restart.
  const isRestart = said && (!before.startedAt || msBetween(before.startedAt, said) > HOUR);
  return isRestart ? said : before.startedAt;
}

function dated(told: Round, state: Round['state'], before: Round | undefined, evidence: Evidence): Round {
  const { listing, witnessed } = evidence;
  const startedAt =
    state === 'running' ? startOf(told, before, evidence) : (told.startedAt ?? before?.startedAt ?? null);
  const isInterrupted =
    state === 'proposed' && (startedAt || before?.interruptedAt || before?.state === 'running');
  const knownStop = [before?.interruptedAt, told.interruptedAt].find((at) => at && at >= (startedAt ?? ''));
  const seenEnd = isPending(before?.state) ? listing.updatedAt : (before?.endedAt ?? null);
  const seenProposal = witnessed && !before && state === 'proposed' ? listing.updatedAt : null;
  return {
    ...told,
    state,
    disposition: told.disposition ?? labelledDisposition(listing) ?? before?.disposition ?? null,
    proposedAt: told.proposedAt ?? before?.proposedAt ?? seenProposal,
    startedAt,
    interruptedAt: isInterrupted ? (knownStop ?? listing.updatedAt) : null,
    endedAt: isPending(state) ? null : (told.endedAt ?? seenEnd),
  };
}

/** Nothing is pending on a closed thread, whatever labels it still carries. */
function closedOut(round: Round, { state, closedAt, isPull }: Listing): Round {
  if (closedAt === null || !isPending(round.state)) return round;
  const ranItsCourse = round.startedAt !== null && msBetween(round.startedAt, closedAt) >= FCP_DAYS * DAY;
  const wasAbandoned = isPull && state === 'closed' && round.disposition === 'merge' && !ranItsCourse;
  const outcome = round.state === 'running' && !wasAbandoned ? 'finished' : 'cancelled';
  return { ...round, state: outcome, cutShort: true, interruptedAt: null, endedAt: closedAt };
}

function roundsFromLabels(known: readonly Round[], evidence: Evidence): Round[] {
  const last = known.at(-1);
  const labelled = labelledState(evidence.listing);
  const goesOn = last && (isPending(last.state) || (last.cutShort && labelled !== null));
  if (!goesOn && (last ? !isPending(labelled) : labelled === null)) return [...known];
  const before = goesOn ? last : undefined;
  const blank = { ...BLANK_ROUND, ordinal: before?.ordinal ?? (last?.ordinal ?? 0) + 1 };
  // A finished label that an earlier FCP left does not finish one that never ran.
  const isLeftOver =
    labelled === 'finished' && before?.state === 'proposed' && evidence.held?.labels.includes(FINISHED_LABEL);
  const round = dated(blank, labelled === null || isLeftOver ? 'cancelled' : labelled, before, evidence);
  return [...(goesOn ? known.slice(0, -1) : known), closedOut(round, evidence.listing)];
}

/** Every FCP of a thread, oldest first. Each keeps its ordinal, however it was first seen. */
export function roundsOf(evidence: Evidence): Round[] {
  const known = evidence.held?.rounds ?? [];
  const rounds = numbered(toldRounds(evidence.notes), known);
  const told = rounds.pop();
  if (told === undefined) return roundsFromLabels(known, evidence);
  const before = known.find(({ ordinal }) => ordinal === told.ordinal);
  const round = dated(told, weighedState(told, before, evidence), before, evidence);
  return [...rounds, closedOut(round, evidence.listing)];
}
