import type { Catalog } from '../../catalog/catalog.ts';
import type { Lookup } from '../../catalog/lookup.ts';
import type { Feature } from '../../feature/feature.ts';
import { shorten } from '../../support/typed-text.ts';
import { type Card, code, type Line, textOf } from '../card.ts';
import { dataAge } from '../data-age.ts';
import { featureWithStage, handleOf, STAGE_LOOKS, someOf, stageWords } from '../feature-words.ts';
import { counted } from '../time-words.ts';
import { featureCard, summaryOf } from './feature-card.ts';
import { itemCard } from './item-card.ts';
import { row } from './view.ts';

const RUNNERS_UP_SHOWN = 3;
const CLOSE_CALLS_SHOWN = 5;
const MATCHES_SHOWN = 12;
const LISTED_SUMMARY_LENGTH = 90;
const QUESTION_LENGTH = 60;

function listLine(feature: Feature, catalog: Catalog): Line {
  const summary = summaryOf(feature, LISTED_SUMMARY_LENGTH);
  const { symbol } = STAGE_LOOKS[feature.stage];
  return [
    `${symbol} `,
    ...featureWithStage(feature, catalog),
    ...(summary.length > 0 ? [': ', ...summary] : []),
  ];
}

function choiceList(features: readonly Feature[], catalog: Catalog): Pick<Card, 'body' | 'menu'> {
  const choices = features.map((feature) => ({
    label: `${handleOf(feature, catalog)} (${stageWords(feature)})`,
    command: `/feature ${feature.id}`,
    description: summaryOf(feature).map(textOf).join('') || undefined,
  }));
  return {
    body: features.map((feature) => listLine(feature, catalog)),
    menu: { prompt: 'Show a feature', choices },
  };
}

function singleMatch(
  feature: Feature,
  { item, suggestions, by }: Lookup,
  question: Line,
  catalog: Catalog,
  now: Date,
): Card {
  const view = { feature, catalog, now };
  const card = item ? itemCard(item, view) : featureCard(view);
  const named = new Set([...(feature.relatives ?? []), ...catalog.successorsOf(feature)].map(({ id }) => id));
  const others = suggestions.filter(({ id }) => !named.has(id)).slice(0, RUNNERS_UP_SHOWN);
  const correction: Line[] =
    by === 'typo' ? [['No ', ...question, '; did you mean ', code(feature.name), '?']] : [];
  return {
    ...card,
    body: [...correction, ...(card.body ?? [])],
    fields: [
      ...(card.fields ?? []),
      ...row(
        'Or maybe',
        someOf(
          others.map((other) => featureWithStage(other, catalog)),
          RUNNERS_UP_SHOWN,
        ),
      ),
    ],
  };
}

function severalMatches(matches: readonly Feature[], catalog: Catalog): Card {
  const { body = [], menu } = choiceList(matches.slice(0, MATCHES_SHOWN), catalog);
  const rest = matches.slice(MATCHES_SHOWN).map(({ name }) => name);
  const more: Line[] =
    rest.length > 0
      ? [
          [
            'Also ',
            ...someOf(
              rest.map((name) => [code(name)]),
              40,
            ),
            '.',
          ],
        ]
      : [];
  return {
    title: `That names ${counted(matches.length, 'feature')}`,
    tone: 'info',
    body: [...body, ...more],
    menu,
  };
}

function nothingFound(question: Line): Card {
  return {
    title: 'Nothing found',
    tone: 'miss',
    body: [
      ['No feature matches ', ...question, '.'],
      [
        'Try a name (',
        code('let_chains'),
        '), plain words, a path (',
        code('Vec::pop_if'),
        '), or an issue or RFC number.',
      ],
    ],
  };
}

function answer(lookup: Lookup, question: Line, catalog: Catalog, now: Date): Card {
  const [best, ...others] = lookup.matches;
  if (best && others.length === 0) return singleMatch(best, lookup, question, catalog, now);
  if (best) return severalMatches(lookup.matches, catalog);
  if (lookup.suggestions.length === 0) return nothingFound(question);
  return {
    title: 'Did you mean…',
    tone: 'miss',
    ...choiceList(lookup.suggestions.slice(0, CLOSE_CALLS_SHOWN), catalog),
  };
}

/** The answer to `/feature`: a card for a clear winner, a short list for a close call, or nothing found. */
export function lookupCard(lookup: Lookup, asked: string, catalog: Catalog, now: Date): Card {
  const question: Line = [`“${shorten(asked.replace(/\s+/g, ' '), QUESTION_LENGTH)}”`];
  return {
    ...answer(lookup, question, catalog, now),
    footer: dataAge(catalog, now),
    subjects: lookup.matches.map(({ id }) => id),
    suggestions: [...new Set(lookup.suggestions.map(({ name }) => name))],
  };
}
