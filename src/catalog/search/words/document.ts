import type { Feature, Kind } from '../../../feature/feature.ts';
import { bundledGlossary } from '../../glossary/glossary.ts';
import { isStopWord, stemOf, wordsIn } from '../stems.ts';
import { spellOutSymbols } from './symbols.ts';
import { phraseAt } from './synonyms.ts';

/** How strongly a word in each field says that the feature is about it. */
export const FIELD_STRENGTHS = {
  name: 1,
  alias: 0.92,
  topic: 0.85,
  summary: 0.8,
  strong: 0.62,
  middle: 0.48,
  weak: 0.33,
};
export type Field = keyof typeof FIELD_STRENGTHS;

/** Stems between spaces, for each field. */
export type SearchDocument = Record<Field | 'id', string>;

/** A feature's stems in their order, which the index does not keep. */
export interface Wording {
  /** Its name, each nickname and its title. */
  labels: string[][];
  topics: string[][];
  summary: string[];
}

const KIND_WORDS: Record<Kind, string> = {
  language: 'language syntax keyword',
  library: 'std library method function api',
  cargo: 'cargo toml',
  'compiler-flag': 'rustc compiler flag',
  rfc: 'rfc proposal',
};

interface Analysis {
  stems: string[];
  /** What its phrases mean: `const` for "at compile time". */
  implied: string[];
}

function analyze(text: string): Analysis {
  const words = wordsIn(/[^\w\s,-]/.test(text) ? spellOutSymbols(text) : text);
  const stems = words.map(stemOf);
  return {
    stems: stems.filter((_, at) => !isStopWord(words[at] ?? '')),
    implied: stems.flatMap((_, at) => phraseAt(stems, at)?.meanings[0] ?? []),
  };
}

const fieldOf = (passages: Analysis[]): string =>
  passages.flatMap(({ stems, implied }) => [...stems, ...implied]).join(' ');

/** `terms` are the feature's weighted terms, in their three tiers. */
export function describe(feature: Feature, terms: string): { document: SearchDocument; wording: Wording } {
  const name = analyze(feature.name);
  const aliases = [...(feature.aliases ?? []), ...(feature.title ? [feature.title] : [])].map(analyze);
  const topics = (bundledGlossary().get(feature.id)?.topics ?? '').split(',').filter(Boolean).map(analyze);
  const summary = feature.summary ? [analyze(feature.summary)] : [];
  const [strong = '', middle = '', weak = ''] = terms.split('|');
  return {
    document: {
      id: feature.id,
      name: fieldOf([name]),
      alias: fieldOf(aliases),
      topic: fieldOf(topics),
      summary: fieldOf(summary),
      strong: feature.kind === 'cargo' ? `${strong} cargo` : strong,
      middle: `${middle} ${KIND_WORDS[feature.kind].split(' ').map(stemOf).join(' ')}`,
      weak,
    },
    wording: {
      labels: [name, ...aliases].map(({ stems }) => stems),
      topics: topics.map(({ stems }) => stems),
      summary: summary.flatMap(({ stems }) => stems),
    },
  };
}
