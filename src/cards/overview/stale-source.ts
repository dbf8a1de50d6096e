import type { Catalog } from '../../catalog/catalog.ts';
import { compareVersions, shortVersion } from '../../feature/version.ts';
import type { Line } from '../card.ts';

/** Says what we cannot know when a newer Rust than our source is out; null when none is. */
export function staleSourceNote({ sources, train, today }: Catalog, missing: string): Line | null {
  const [ours, stable] = [sources.info.rustVersion, train.stableOn(today)];
  if (compareVersions(ours, stable) >= 0) return null;
  return [
    `My data ends at Rust ${shortVersion(ours)} and ${shortVersion(stable)} is out, so I may not know of ${missing}.`,
  ];
}
