import { compareVersions } from '../../feature/version.ts';
import type { TreeFacts } from '../join/halves.ts';
import type { SourceInfo } from '../source-catalog.ts';
import type { ScanOptions } from './options.ts';

const SNAPSHOT_LINEAGE = 'snapshot';

export function isOlder({ version, day }: TreeFacts, previous: SourceInfo): boolean {
  const order = compareVersions(version, previous.rustVersion);
  return order === 0 ? day !== null && previous.treeDay !== null && day < previous.treeDay : order < 0;
}

function lineageOf(tree: TreeFacts, previous: SourceInfo | undefined, { origin, now }: ScanOptions): string {
  if (origin === 'snapshot') return SNAPSHOT_LINEAGE;
  // All that happened between the snapshot and a first download is old news.
  const isFirstLoad = previous?.origin === 'snapshot' && origin === 'download';
  if (previous && !isFirstLoad && !isOlder(tree, previous)) return previous.lineage;
  return `${tree.version}@${now.toISOString()}`;
}

export function sourceInfo(
  tree: TreeFacts,
  previous: SourceInfo | undefined,
  options: ScanOptions,
): SourceInfo {
  const recorded = Object.fromEntries(tree.releases.map(({ version, day }) => [version, day]));
  return {
    origin: options.origin,
    rustVersion: tree.version,
    treeDay: tree.day,
    checkedAt: options.now.toISOString(),
    lineage: lineageOf(tree, previous, options),
    releaseDays: { ...previous?.releaseDays, ...recorded },
  };
}
