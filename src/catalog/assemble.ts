import type { OpenFcp } from '../feature/activity.ts';
import type { Feature } from '../feature/feature.ts';
import { dayOf } from '../feature/train.ts';
import { Catalog, type GithubFreshness } from './catalog.ts';
import { applyGlossary } from './glossary/glossary.ts';
import type { SourceCatalog } from './source-catalog.ts';

/** The source's features with GitHub's facts added, as `applyGithub` gives them. */
export interface GithubOverlay {
  features: readonly Feature[];
  openFcps: readonly OpenFcp[];
  freshness: GithubFreshness | null;
}

export function assembleCatalog(sources: SourceCatalog, now: Date, overlay?: GithubOverlay): Catalog {
  return new Catalog({
    sources,
    features: applyGlossary(overlay?.features ?? sources.features),
    openFcps: overlay?.openFcps ?? [],
    github: overlay?.freshness ?? null,
    today: dayOf(now),
  });
}
