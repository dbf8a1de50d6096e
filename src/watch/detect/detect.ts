import type { Catalog } from '../../catalog/catalog.ts';
import type { Change, FeatureEvent } from '../../feature/event.ts';
import type { Feature, Kind } from '../../feature/feature.ts';
import type { Baseline, KnownFcp, Standing } from '../../store/records/watch.ts';
import { predecessorsIn } from '../following.ts';
import { subjectOf } from '../subject.ts';
import { compareFcps } from './fcp-changes.ts';
import { githubReadUntil, type Outlook, outlookFor, outlookOf } from './outlook.ts';
import { compareStabilization } from './stabilization-changes.ts';
import { type History, nextStage, stageChanges } from './stage-changes.ts';

const MOST_IMPORTANT_FIRST: Change['type'][] = [
  'removed',
  'reverted',
  'released',
  'stabilized',
  'rfc-closed',
  'fcp-started',
  'concern',
  'cancelled',
  'landed',
  'rfc-merged',
  'fcp-finished',
  'fcp-proposed',
];

const MOST_NOTED_KINDS_FIRST: Kind[] = ['language', 'cargo', 'library', 'compiler-flag', 'rfc'];

/** A long summary names only its first events, so those that people talk about go first. */
function obscurity({ aliases, maturity, kind }: Feature): number {
  const tier = maturity === 'internal' ? 2 : aliases?.length ? 0 : 1;
  return tier * MOST_NOTED_KINDS_FIRST.length + MOST_NOTED_KINDS_FIRST.indexOf(kind);
}

/** A new lineage may go back in time, so what the old one's source said is void. GitHub's part stays. */
function withoutOldSource(standing: Standing | undefined, { source }: Outlook): Standing | undefined {
  if (source !== 'first' || standing?.stage !== 'stable') return standing;
  return { stage: 'nightly', fcps: standing.fcps };
}

/** An FCP stays the same FCP when its feature gets another id. */
function fcpsKnown(standings: (Standing | undefined)[]): KnownFcp[] {
  const all = standings.flatMap((standing) => standing?.fcps ?? []);
  return all.filter((known, at) => all.findIndex(({ key }) => key === known.key) === at);
}

/** Most features are as they were, with nothing under way; this keeps a quiet poll cheap. */
function isAtRest(standing: Standing, feature: Feature, outlook: Outlook): boolean {
  const isReleased = standing.stabilization?.released ?? false;
  return (
    standing.stage === feature.stage &&
    (feature.stage === 'stable' ? isReleased : !standing.stabilization && !feature.stabilizationPr) &&
    !standing.fcps &&
    !feature.formerIds &&
    !feature.earlierFcps &&
    outlook.fcpsOf(feature).length === 0
  );
}

function compareFeature(feature: Feature, justReplaced: readonly Feature[], outlook: Outlook) {
  const standingsOf = (ids: string[]): Standing[] => ids.flatMap((id) => outlook.before?.features[id] ?? []);
  const history: History = {
    own: withoutOldSource(outlook.before?.features[feature.id], outlook),
    former: standingsOf(feature.formerIds ?? []),
    isNewName: justReplaced.length > 0,
  };
  const before = history.own ?? history.former[0];
  const stage = nextStage(before?.stage, feature, outlook);
  if (!stage) return undefined;

  const inherited = standingsOf(justReplaced.map(({ id }) => id));
  const { fcps, changes } = compareFcps(
    fcpsKnown([history.own, ...history.former, ...inherited]),
    feature,
    outlook,
  );
  // A gate is often renamed as it is stabilized, which GitHub has told under the old name.
  const stabilizedAsOld =
    stage === 'stable' ? inherited.find(({ stabilization }) => stabilization) : undefined;
  const { known, change } = compareStabilization(before ?? stabilizedAsOld, feature, outlook);
  const standing: Standing = { stage, ...known, fcps: fcps.length > 0 ? fcps : undefined };
  return {
    standing,
    changes: [...changes, ...(change ? [change] : []), ...stageChanges(history, feature, outlook)],
  };
}

/** What is known of features that this catalog lacks, as it lacks open RFCs while GitHub's facts are away. */
function absentees({ before, catalog, source }: Outlook): [string, Standing][] {
  return Object.entries(before?.features ?? {}).filter(([id, { stage }]) => {
    const heir = catalog.byId(id);
    if (heir) return heir.id !== id && source === 'ignored';
    return source !== 'first' || stage === 'proposed' || stage === 'rejected';
  });
}

/** Compares a catalog with what was known before it. Pure: it reads no clock and no store. */
export function detect(
  before: Baseline | undefined,
  catalog: Catalog,
): { baseline: Baseline; events: FeatureEvent[] } {
  const outlook = outlookOf(before, catalog);
  const isJustRemoved = ({ id }: Feature): boolean =>
    (before?.features[id]?.stage ?? 'removed') !== 'removed';
  const predecessors = predecessorsIn(catalog);
  // Who hears now that a gate was replaced hears there how its successor stands, and not a second time.
  const followedBy = predecessorsIn(catalog, isJustRemoved);

  const features: Baseline['features'] = Object.fromEntries(absentees(outlook));
  const changed: [Feature, FeatureEvent['changes']][] = [];
  for (const feature of catalog.features) {
    const known = before?.features[feature.id];
    if (known && !predecessors.has(feature.id) && isAtRest(known, feature, outlook)) {
      features[feature.id] = known;
      continue;
    }
    const result = compareFeature(
      feature,
      predecessors.get(feature.id)?.filter(isJustRemoved) ?? [],
      outlookFor(feature, outlook),
    );
    if (!result) continue;
    features[feature.id] = result.standing;
    const [first, ...rest] = result.changes.sort(
      (a, b) => MOST_IMPORTANT_FIRST.indexOf(a.type) - MOST_IMPORTANT_FIRST.indexOf(b.type),
    );
    if (first) changed.push([feature, [first, ...rest]]);
  }
  const events = changed
    .sort(([a], [b]) => obscurity(a) - obscurity(b))
    .map(([feature, changes]) => ({
      subject: subjectOf(feature, followedBy.get(feature.id) ?? [], catalog),
      changes,
    }));

  const { lineage, rustVersion, treeDay, flagsPending } = catalog.sources.info;
  const baseline: Baseline = {
    lastRefresh: events.length > 0 ? outlook.refresh : outlook.refresh - 1,
    source:
      before && outlook.source === 'ignored'
        ? before.source
        : { lineage, rustVersion, treeDay, flagsPending },
    githubCheckedAt: githubReadUntil(catalog) ?? before?.githubCheckedAt ?? null,
    features,
  };
  return { baseline, events };
}
