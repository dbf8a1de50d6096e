import { setImmediate } from 'node:timers/promises';
import MiniSearch, { type SearchOptions } from 'minisearch';
import type { Feature } from '../../../feature/feature.ts';
import type { Catalog } from '../../catalog.ts';
import type { SearchTerms, SourceCatalog } from '../../source-catalog.ts';
import { describe, FIELD_STRENGTHS, type Field, type SearchDocument, type Wording } from './document.ts';

/** One stem, and how strongly each feature that has it, by id, is about it. */
export type Postings = ReadonlyMap<string, number>;

const SLICE_MS = 8;
const OWN_FIELDS: Field[] = ['name', 'alias', 'topic', 'summary'];
/** A word counts a little more for each further field that has it. */
const REPEAT_BONUS = 0.04;
const NONE: Postings = new Map();

function strengthIn(fields: string[]): number {
  let strongest = 0;
  for (const field of fields) strongest = Math.max(strongest, FIELD_STRENGTHS[field as Field]);
  return Math.min(1, strongest + REPEAT_BONUS * (fields.length - 1));
}

/** Finds the features that have a stem. It outlives a catalog: a GitHub poll only adds a few RFCs to it. */
export class WordIndex {
  readonly #terms: SearchTerms;
  readonly #index = new MiniSearch<SearchDocument>({
    fields: Object.keys(FIELD_STRENGTHS),
    tokenize: (stems) => stems.split(' '),
    processTerm: (stem) => stem,
  });
  readonly #indexed = new Map<string, { text: string; wording: Wording }>();
  /** Only of stems that the index has, so questions cannot make it grow without end. */
  readonly #postings = new Map<string, Postings>();

  constructor(terms: SearchTerms) {
    this.#terms = terms;
  }

  get size(): number {
    return this.#indexed.size;
  }

  /** Adds the feature, unless it is there already in the same words. */
  include(feature: Feature): void {
    const text = [feature.name, feature.title, feature.summary, feature.aliases].join('\n');
    const known = this.#indexed.get(feature.id);
    if (known?.text === text) return;
    const { document, wording } = describe(feature, this.#terms[feature.id] ?? '');
    if (known) this.#index.replace(document);
    else this.#index.add(document);
    this.#indexed.set(feature.id, { text, wording });
    if (this.#postings.size > 0) this.#postings.clear();
  }

  wordingOf(id: string): Wording | undefined {
    return this.#indexed.get(id)?.wording;
  }

  postingsOf(stem: string): Postings {
    const cached = this.#postings.get(stem);
    if (cached) return cached;
    const hits = this.#index.search(stem);
    if (hits.length === 0) return NONE;
    const postings = new Map(hits.map(({ id, match }) => [id, strengthIn(match[stem] ?? [])]));
    this.#postings.set(stem, postings);
    return postings;
  }

  /** The stems in names and in our own text that start with `stem` or are a few edits from it, commonest first. */
  stemsLike(stem: string, likeness: Pick<SearchOptions, 'prefix' | 'fuzzy'>): string[] {
    const counts = new Map<string, number>();
    for (const { terms } of this.#index.search(stem, { ...likeness, fields: OWN_FIELDS })) {
      for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1]).map(([term]) => term);
  }
}

const bySources = new WeakMap<SourceCatalog, WordIndex>();
const byCatalog = new WeakMap<Catalog, Promise<WordIndex>>();

async function catchUp(catalog: Catalog): Promise<WordIndex> {
  const index = bySources.get(catalog.sources) ?? new WordIndex(catalog.sources.searchTerms());
  bySources.set(catalog.sources, index);
  let sliceStart = performance.now();
  for (const feature of catalog.features) {
    index.include(feature);
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await setImmediate();
    sliceStart = performance.now();
  }
  return index;
}

/** The index, once it has all of this catalog's features. It is built in slices, so other work goes on. */
export function wordIndexOf(catalog: Catalog): Promise<WordIndex> {
  const index = byCatalog.get(catalog) ?? catchUp(catalog);
  byCatalog.set(catalog, index);
  return index;
}
