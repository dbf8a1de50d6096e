import type { Fcp, PastFcp } from '../../feature/activity.ts';
import type { Change } from '../../feature/event.ts';
import type { Feature } from '../../feature/feature.ts';
import { issueKey } from '../../feature/issue-ref.ts';
import { type Shipping, shippingOf } from '../../feature/shipping.ts';
import type { KnownFcp } from '../../store/records/watch.ts';
import { DAY } from '../../support/clock.ts';
import type { Outlook } from './outlook.ts';

interface Step {
  known: KnownFcp;
  change?: Change;
}

/** Only an FCP that stabilizes the feature may come with a release. */
function shippingAfter(fcp: Fcp, feature: Feature, { catalog }: Outlook): Shipping | null {
  if (fcp.purpose !== 'stabilization' || fcp.disposition !== 'merge') return null;
  return shippingOf({ ...feature, fcp }, catalog.train, catalog.today);
}

function threadOf({ repo, number, disposition }: Fcp | PastFcp) {
  return { thread: { repo, number }, disposition };
}

function ended(known: KnownFcp, { catalog }: Outlook): KnownFcp {
  return { ...known, state: 'ended', endSeenAt: new Date(catalog.today).toISOString() };
}

/** A concern can come and go between two polls. A start that moves by less is a corrected estimate. */
function startedAgain(known: KnownFcp, { startedAt }: Fcp): boolean {
  return !!known.startedAt && !!startedAt && Date.parse(startedAt) - Date.parse(known.startedAt) >= DAY;
}

function advance(known: KnownFcp, fcp: Fcp, feature: Feature, outlook: Outlook): Step {
  if (fcp.state === 'finished') {
    if (known.state === 'ended') return { known };
    const shipping = shippingAfter(fcp, feature, outlook);
    return { known: ended(known, outlook), change: { type: 'fcp-finished', ...threadOf(fcp), shipping } };
  }
  if (fcp.state === 'proposed') {
    if (known.state !== 'running') return { known };
    const change: Change = { type: 'concern', fcp, undoes: known.startedIn ?? 0 };
    return { known: { ...known, state: 'proposed' }, change };
  }
  const hasStarted = known.state === 'proposed' || startedAgain(known, fcp);
  if (!hasStarted) return { known };
  const { key, thread, proposedIn, startedIn } = known;
  const restarted = startedIn !== undefined;
  return {
    known: {
      key,
      thread,
      proposedIn,
      state: 'running',
      startedAt: fcp.startedAt,
      startedIn: outlook.refresh,
    },
    change: { type: 'fcp-started', fcp, restarted, shipping: shippingAfter(fcp, feature, outlook) },
  };
}

function meet(fcp: Fcp, feature: Feature, outlook: Outlook): Step | undefined {
  const happenedAt = { proposed: fcp.proposedAt, running: fcp.startedAt, finished: fcp.finishedAt }[
    fcp.state
  ];
  const isNews = outlook.isRecent(happenedAt);
  const proposedIn = isNews ? outlook.refresh : 0;
  const proposed: KnownFcp = {
    key: fcp.key,
    thread: issueKey(fcp),
    state: 'proposed',
    startedAt: null,
    proposedIn,
  };
  if (fcp.state === 'proposed') {
    return { known: proposed, change: isNews ? { type: 'fcp-proposed', fcp } : undefined };
  }
  const step = advance(proposed, fcp, feature, outlook);
  if (fcp.state === 'running') return isNews ? step : { known: { ...step.known, startedIn: 0 } };
  return isNews && happenedAt !== null ? step : undefined;
}

function conclude(known: KnownFcp, past: PastFcp, outlook: Outlook): Step {
  const hadStarted = known.state === 'running' || known.startedIn !== undefined;
  const undoes = known.startedIn ?? known.proposedIn;
  const change: Change =
    past.outcome === 'cancelled'
      ? { type: 'cancelled', ...threadOf(past), hadStarted, undoes }
      : { type: 'fcp-finished', ...threadOf(past), shipping: null };
  return { known: ended(known, outlook), change };
}

/** An FCP that is missing from the catalog has not ended: only its finish or cancellation ends it. */
export function compareFcps(
  before: readonly KnownFcp[],
  feature: Feature,
  outlook: Outlook,
): { fcps: KnownFcp[]; changes: Change[] } {
  if (outlook.github === 'ignored') return { fcps: [...before], changes: [] };
  const current = outlook.fcpsOf(feature);
  if (before.length === 0 && current.length === 0) return { fcps: [], changes: [] };

  const steps = new Map(before.map((known): [string, Step] => [known.key, { known }]));
  for (const past of feature.earlierFcps ?? []) {
    const known = steps.get(past.key)?.known;
    if (known && known.state !== 'ended') steps.set(past.key, conclude(known, past, outlook));
  }
  for (const fcp of current) {
    // A thread has one FCP at a time, so a new key without an end is the same FCP, better known.
    const isSame = (known: KnownFcp): boolean => known.thread === issueKey(fcp) && known.state !== 'ended';
    const known = steps.get(fcp.key)?.known ?? [...steps.values()].map((step) => step.known).find(isSame);
    if (known && known.key !== fcp.key) steps.delete(known.key);
    const step = known
      ? advance({ ...known, key: fcp.key }, fcp, feature, outlook)
      : meet(fcp, feature, outlook);
    if (step) steps.set(fcp.key, step);
  }
  const isWorthKeeping = ({ key, endSeenAt }: KnownFcp): boolean =>
    !endSeenAt ||
    outlook.isRecent(endSeenAt) ||
    current.some((fcp) => fcp.key === key && fcp.state !== 'finished');
  return {
    fcps: [...steps.values()].map((step) => step.known).filter(isWorthKeeping),
    changes: [...steps.values()].flatMap((step) => step.change ?? []),
  };
}
