import { stageWords } from '../../cards/feature-words.ts';
import type { Change, Successor } from '../../feature/event.ts';
import type { Feature } from '../../feature/feature.ts';
import type { Standing } from '../../store/records/watch.ts';
import { followed } from '../following.ts';
import type { Outlook } from './outlook.ts';

type Stage = Standing['stage'];

/** What the baseline held under a feature's own id, and under the ids that now lead to it. */
export interface History {
  own: Standing | undefined;
  /** The RFCs that it came from. */
  former: Standing[];
  /** It has just taken the place of another gate, and that gate's event says so. */
  isNewName: boolean;
}

const isOnGithubOnly = (stage: Stage | undefined): boolean => stage === 'proposed' || stage === 'rejected';

function successorOf(feature: Feature): Successor {
  return {
    name: feature.name,
    standing: stageWords(feature),
    settled: feature.stage === 'stable' || feature.stage === 'removed',
    inFcp: feature.fcp?.state === 'running',
  };
}

function removal(feature: Feature, { catalog }: Outlook): Change {
  const { how = 'removed', reason, pull } = feature.removal ?? {};
  const successors = followed(feature, catalog).filter((next) => next !== feature);
  return { type: 'removed', how, reason, pull, successors: successors.map(successorOf) };
}

function wasJustMerged({ own, former }: History, { stage, rfcMerged }: Feature, outlook: Outlook): boolean {
  const { before, catalog } = outlook;
  const wasOpen = [own, ...former].some((standing) => standing?.stage === 'proposed');
  if (wasOpen && stage === 'accepted') return true;
  const isUnknown = !own && former.length === 0;
  if (!before || !rfcMerged || !(wasOpen || isUnknown)) return false;
  // Otherwise only its date tells a merge from an old RFC that has just been read or linked.
  if (catalog.github) return outlook.isNews(rfcMerged);
  return rfcMerged >= (before.source.treeDay ?? catalog.train.nightlyStart(before.source.rustVersion));
}

/** The stage to remember. `stable` means stable in the source; a release is told by the stabilization. */
export function nextStage(before: Stage | undefined, feature: Feature, outlook: Outlook): Stage | undefined {
  const stage = feature.stage === 'stabilized' ? 'stable' : feature.stage;
  if ((isOnGithubOnly(stage) ? outlook.github : outlook.source) === 'ignored') return before;
  // A merged RFC does not open again: GitHub's facts are lagging.
  return isOnGithubOnly(stage) && before && !isOnGithubOnly(before) ? before : stage;
}

export function stageChanges(history: History, feature: Feature, outlook: Outlook): Change[] {
  const before = (history.own ?? history.former[0])?.stage;
  const rfc = feature.rfcs[0] ?? null;
  if (feature.stage === 'rejected') {
    const isNews = before === 'proposed' && outlook.github === 'news';
    return isNews ? [{ type: 'rfc-closed', rfc, postponed: feature.proposal?.postponed ?? false }] : [];
  }
  if (outlook.source !== 'news') return [];
  if (feature.stage === 'removed') return before && before !== 'removed' ? [removal(feature, outlook)] : [];
  const changes: Change[] = [];
  if (feature.stage === 'nightly' && before !== 'nightly' && before !== 'stable' && !history.isNewName) {
    changes.push({ type: 'landed', enable: feature.enable ?? [] });
  }
  if (wasJustMerged(history, feature, outlook)) changes.push({ type: 'rfc-merged', rfc });
  return changes;
}
