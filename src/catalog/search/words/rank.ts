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
  /** The same before dividing by the question's weight: 5 is about one rare word in its name. */
  evidence: number;
  /** From 0 to 1: how far the question and the feature's name, or one nickname or topic, are the same. */
  naming: number;
  /** From 0 to 1: the share of the question's neighbouring words that are neighbours in our text too. */
  order: number;
  /** The strength with which it has each of the question's concepts. */
  strengths: number[];
}

const SHORTLIST = 50;
const NAMING_BONUS = 0.22;
const ORDER_BONUS = 0.14;
/** The share of its score that the most obscure feature loses. */
const OBSCURITY_PENALTY = 0.25;
/** A topic is only near to being a name. */
const TOPIC_AS_NAME = 0.8;

const sumOf = (concepts: Concept[]): number => concepts.reduce((sum, { weight }) => sum + weight, 0);

function strengthOf(index: WordIndex, { stems }: Concept): Map<string, number> {
  const strengths = new Map<string, number>();
  for (const [stem, fit] of stems) {
    for (const [id, strength] of index.postingsOf(stem)) {
      if (strength * fit > (strengths.get(id) ?? 0)) strengths.set(id, strength * fit);
    }
  }
  return strengths;
}

function namingOf(labels: string[][], concepts: Concept[], fits: Map<string, number>): number {
  let best = 0;
  for (const label of labels) {
    const said = label.reduce((sum, stem) => sum + (fits.get(stem) ?? 0), 0) / label.length;
    if (!(said > best)) continue;
    // A short name that is one word of a long question is weak evidence.
    const explained = concepts.filter(({ stems }) => label.some((stem) => stems.has(stem)));
    best = Math.max(best, said * Math.sqrt(sumOf(explained) / sumOf(concepts)));
  }
  return best;
}

function orderOf(passages: string[][], concepts: Concept[], fits: Map<string, number>): number {
  const joined = new Set<number>();
  for (const passage of passages) {
    for (let at = 1; at < passage.length; at++) {
      const [first, second] = [passage[at - 1] ?? '', passage[at] ?? ''];
      if (!fits.has(first) || !fits.has(second)) continue;
      const pair = concepts.findIndex(
        ({ stems }, i) => stems.has(first) && concepts[i + 1]?.stems.has(second),
      );
      if (pair >= 0) joined.add(pair);
    }
  }
  return joined.size / Math.max(1, concepts.length - 1);
}

/** The features that best fit the concepts, best first. */
export function rank(catalog: Catalog, index: WordIndex, concepts: Concept[]): Candidate[] {
  const strengths = concepts.map((concept) => strengthOf(index, concept));
  const evidences = new Map<string, number>();
  const fits = new Map<string, number>();
  for (const [at, { stems, weight }] of concepts.entries()) {
    for (const [id, strength] of strengths[at] ?? []) {
      evidences.set(id, (evidences.get(id) ?? 0) + strength * weight);
    }
    for (const [stem, fit] of stems) fits.set(stem, Math.max(fit, fits.get(stem) ?? 0));
  }
  const floor = Float64Array.from(evidences.values()).sort().at(-SHORTLIST) ?? 0;

  const candidates: Candidate[] = [];
  for (const [id, evidence] of evidences) {
    if (evidence < floor) continue;
    const feature = catalog.byId(id);
    const wording = index.wordingOf(id);
    // The index may know features of an earlier or later catalog.
    if (feature?.id !== id || !wording) continue;
    const { labels, topics, summary } = wording;
    const coverage = evidence / sumOf(concepts);
    const naming = Math.max(
      namingOf(labels, concepts, fits),
      TOPIC_AS_NAME * namingOf(topics, concepts, fits),
    );
    const order = orderOf([...labels, ...topics, summary], concepts, fits);
    const fit = coverage + NAMING_BONUS * naming + ORDER_BONUS * order;
    const score = fit * (1 - OBSCURITY_PENALTY * (1 - prominenceOf(feature)));
    const own = strengths.map((byId) => byId.get(id) ?? 0);
    candidates.push({ feature, score, coverage, evidence, naming, order, strengths: own });
  }
  return candidates.sort((a, b) => b.score - a.score);
}
