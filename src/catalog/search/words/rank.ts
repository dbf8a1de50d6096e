import type { Feature } from '../../../feature/feature.ts';
import type { Catalog } from '../../catalog.ts';
import { prominenceOf } from '../prominence.ts';
import type { Concept } from './concepts.ts';
import type { WordIndex } from './word-index.ts';

export interface Candidate {
  feature: Feature;
  score: number;
  /** From 0 to 1: how much of the question the feature accounts for. */
  coverage: number;
  /** From 0 to 1: how much of its name, or of one nickname, the question says. */
  naming: number;
  /** The strength with which it has each of the question's concepts. */
  strengths: number[];
}

const SHORTLIST = 60;
export const W = { naming: 0.22, order: 0.12, prominence: 0.25 };

function strengthOf(index: WordIndex, { stems }: Concept): Map<string, number> {
  const strengths = new Map<string, number>();
  for (const [stem, fit] of stems) {
    for (const [id, strength] of index.postingsOf(stem)) {
      if (strength * fit > (strengths.get(id) ?? 0)) strengths.set(id, strength * fit);
    }
  }
  return strengths;
}

function namingOf(labels: string[][], concepts: Concept[], total: number): number {
  let best = 0;
  for (const label of labels) {
    let said = 0;
    for (const stem of label) said += Math.max(...concepts.map(({ stems }) => stems.get(stem) ?? 0));
    // A short name that is one word of a long question is weak evidence.
    let explained = 0;
    for (const { stems, weight } of concepts) if (label.some((stem) => stems.has(stem))) explained += weight;
    if (said > 0) best = Math.max(best, (said / label.length) * Math.sqrt(explained / total));
  }
  return best;
}

/** The share of the question's neighbouring words that are also neighbours in our text. */
function orderOf(prose: string, concepts: Concept[]): number {
  const present = concepts.map(({ stems }) =>
    [...stems.keys()].filter((stem) => prose.includes(` ${stem} `)),
  );
  const pairs = present.filter((stems, at) =>
    stems.some((first) => present[at + 1]?.some((second) => prose.includes(` ${first} ${second} `))),
  );
  return pairs.length / Math.max(1, concepts.length - 1);
}

/** The features that best fit the concepts, best first. */
export function rank(catalog: Catalog, index: WordIndex, concepts: Concept[]): Candidate[] {
  const total = concepts.reduce((sum, { weight }) => sum + weight, 0);
  const strengths = concepts.map((concept) => strengthOf(index, concept));
  const coverages = new Map<string, number>();
  for (const [at, { weight }] of concepts.entries()) {
    for (const [id, strength] of strengths[at] ?? []) {
      coverages.set(id, (coverages.get(id) ?? 0) + (strength * weight) / total);
    }
  }
  const floor = Float64Array.from(coverages.values()).sort().at(-SHORTLIST) ?? 0;

  const candidates: Candidate[] = [];
  for (const [id, coverage] of coverages) {
    if (coverage < floor) continue;
    const feature = catalog.byId(id);
    const wording = index.wordingOf(id);
    // The index may know features of an earlier or later catalog.
    if (feature?.id !== id || !wording) continue;
    const naming = namingOf(wording.labels, concepts, total);
    const fit = coverage + W.naming * naming + W.order * orderOf(wording.prose, concepts);
    const score = fit * (1 - W.prominence * (1 - prominenceOf(feature)));
    candidates.push({ feature, score, coverage, naming, strengths: strengths.map((of) => of.get(id) ?? 0) });
  }
  return candidates.sort((a, b) => b.score - a.score);
}
