import type { StabilizationPr } from '../../feature/activity.ts';
import type { Change } from '../../feature/event.ts';
import type { Feature } from '../../feature/feature.ts';
import { issueKey, refOf } from '../../feature/issue-ref.ts';
import { isStableInSource } from '../../feature/stage.ts';
import { compareVersions, type Version } from '../../feature/version.ts';
import type { Standing } from '../../store/records/watch.ts';
import type { Outlook } from './outlook.ts';

type Known = Pick<Standing, 'stabilization' | 'reverted'>;

interface Evidence {
  version: Version | null;
  released: boolean;
  isNews: boolean;
}

function pullOf({ stabilizationPr: pull }: Feature, { github }: Outlook): StabilizationPr | undefined {
  return github === 'ignored' || pull?.partial ? undefined : pull;
}

/** The source has moved past the version without the feature, so a merged pull request did not do it. */
function missedItsRelease(version: Version | null, { catalog, source }: Outlook): boolean {
  return (
    source !== 'ignored' && version !== null && compareVersions(catalog.sources.info.rustVersion, version) > 0
  );
}

function inSource(before: Standing | undefined, feature: Feature, outlook: Outlook): Evidence | undefined {
  const { treeDay } = outlook.catalog.sources.info;
  // A tree from between a stabilization and its revert can arrive after GitHub has told of both.
  const isBeforeRevert = !!before?.reverted && !!treeDay && treeDay <= before.reverted.on;
  if (isBeforeRevert && pullOf(feature, outlook)?.state !== 'merged') return undefined;
  const version = feature.stableSince;
  const previousTree = outlook.before?.source.rustVersion;
  // A gate that we meet as long stable is a new name or a corrected link.
  const isFresh =
    feature.stage === 'stabilized' ||
    (!!version && !!previousTree && compareVersions(version, previousTree) > 0);
  const isNews = outlook.source === 'news' && (isFresh || before?.stage === 'nightly');
  return { version, released: feature.stage === 'stable', isNews };
}

function onGithub(before: Standing | undefined, feature: Feature, outlook: Outlook): Evidence | undefined {
  const pull = pullOf(feature, outlook);
  if (pull?.state !== 'merged' || !pull.version || before?.reverted?.pull === issueKey(pull))
    return undefined;
  if (missedItsRelease(pull.version, outlook)) return undefined;
  const released = isOut(pull.version, outlook);
  return { version: pull.version, released, isNews: !!pull.mergedAt && outlook.isNews(pull.mergedAt) };
}

function isOut(version: Version | null, { catalog }: Outlook): boolean {
  return version !== null && catalog.train.releaseDay(version) <= catalog.today;
}

function announce({ version, released }: Evidence, feature: Feature, outlook: Outlook): Change {
  const day = version && outlook.catalog.train.releaseDay(version);
  if (released || !version || !day) {
    return { type: 'released', version, day, gateAbsorbed: feature.removal?.how === 'absorbed' };
  }
  const pull = pullOf(feature, outlook);
  return { type: 'stabilized', version, day, pull: pull?.state === 'merged' ? refOf(pull) : null };
}

function isUndone(before: Standing, feature: Feature, outlook: Outlook): boolean {
  if (before.stage === 'stable') return outlook.source === 'news' && !isStableInSource(feature);
  if (outlook.source !== 'ignored' && isStableInSource(feature)) return false;
  const version = pullOf(feature, outlook)?.version ?? before.stabilization?.version ?? null;
  const wasReverted = outlook.github === 'news' && pullOf(feature, outlook)?.state === 'reverted';
  return wasReverted || (isOut(version, outlook) && missedItsRelease(version, outlook));
}

function undo(known: NonNullable<Known['stabilization']>, feature: Feature, outlook: Outlook) {
  const pull = pullOf(feature, outlook);
  const reverted = { on: outlook.catalog.today, pull: pull && pull.state !== 'open' ? issueKey(pull) : null };
  const revert = pull?.revertedBy ? refOf(pull.revertedBy) : null;
  const change: Change = { type: 'reverted', version: known.version, pull: revert, undoes: known.seenIn };
  return { known: { reverted }, change };
}

/** A feature is stabilized once and released once, whichever of GitHub and the source shows it first. */
export function compareStabilization(
  before: Standing | undefined,
  feature: Feature,
  outlook: Outlook,
): { known: Known; change?: Change } {
  const { stabilization, reverted } = before ?? {};
  if (feature.stage === 'removed') {
    return { known: outlook.source === 'ignored' ? { stabilization, reverted } : {} };
  }
  if (before && stabilization && isUndone(before, feature, outlook))
    return undo(stabilization, feature, outlook);

  const isInSource = outlook.source !== 'ignored' && isStableInSource(feature);
  const evidence = isInSource ? inSource(before, feature, outlook) : onGithub(before, feature, outlook);
  if (!stabilization) {
    if (!evidence) return { known: { reverted } };
    const { version, released, isNews } = evidence;
    return {
      known: { stabilization: { version, released, seenIn: isNews ? outlook.refresh : 0 } },
      change: isNews ? announce(evidence, feature, outlook) : undefined,
    };
  }
  if (stabilization.released) return { known: { stabilization } };
  const version = evidence?.version ?? stabilization.version;
  const released = evidence?.released ?? isOut(version, outlook);
  return {
    known: { stabilization: { ...stabilization, version, released } },
    change: released ? announce({ version, released, isNews: true }, feature, outlook) : undefined,
  };
}
