import type { Catalog } from '../../catalog/catalog.ts';
import type { Feature, Relative } from '../../feature/feature.ts';
import { code, type Field, type Line } from '../card.ts';
import { featureWithStage, handleOf, KIND_WORDS, someOf, stageWords } from '../feature-words.ts';
import { row, type View } from './view.ts';

const RELATIVES_SHOWN = 4;

const RELATION_WORDS: [Relative['relation'], string][] = [
  ['predecessor', 'Formerly'],
  ['part', 'Split off'],
  ['whole', 'Part of'],
  ['const', 'Const'],
  ['sibling', 'Related'],
];

/** Its successors and, where those were replaced in turn, theirs. */
export function successorLine(feature: Feature, catalog: Catalog): Feature[] {
  const line = new Set(catalog.successorsOf(feature));
  // A set's iteration takes in what is added during it.
  for (const successor of line) {
    if (successor.stage === 'removed') for (const next of catalog.successorsOf(successor)) line.add(next);
  }
  line.delete(feature);
  return [...line];
}

function namesakeLine(namesake: Feature, catalog: Catalog): Line {
  return [
    `${KIND_WORDS[namesake.kind]} (${stageWords(namesake)}): `,
    code(`/feature ${handleOf(namesake, catalog)}`),
  ];
}

function listOf(features: readonly Feature[], catalog: Catalog): Line {
  return someOf(
    features.map((feature) => featureWithStage(feature, catalog)),
    RELATIVES_SHOWN,
  );
}

export function successorRow({ feature, catalog }: View): Field[] {
  const label = feature.removal?.how === 'absorbed' ? 'Now under' : 'Successor';
  return row(label, listOf(successorLine(feature, catalog), catalog));
}

export function relativeRows({ feature, catalog }: View): Field[] {
  const shown = new Set(successorLine(feature, catalog));
  const related = (relation: Relative['relation']): Feature[] =>
    (feature.relatives ?? [])
      .filter((relative) => relative.relation === relation)
      .flatMap(({ id }) => catalog.byId(id) ?? [])
      .filter((relative) => !shown.has(relative));
  return [
    ...RELATION_WORDS.flatMap(([relation, label]) => row(label, listOf(related(relation), catalog))),
    ...row('Same name', ...related('namesake').map((namesake) => namesakeLine(namesake, catalog))),
  ];
}
