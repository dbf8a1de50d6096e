import { expect, test } from 'vitest';
import { applyGlossary } from '../../../src/catalog/glossary/glossary.ts';
import { parseGlossary } from '../../../src/catalog/glossary/parse.ts';
import { aFeature } from '../../support/builders.ts';

const TEXT = `# A comment
widgets **
  Make a \`Widget\`: any kind.
  nicknames: gadgets , gizmos,
\tTopics: sprocket

plain
  #[plain] is no comment here.
`;

test('reads names, stars, summaries, nicknames and topics', () => {
  expect(parseGlossary(TEXT, 'a.txt')).toEqual([
    {
      name: 'widgets',
      fame: 2,
      summary: 'Make a `Widget`: any kind.',
      nicknames: ['gadgets', 'gizmos'],
      topics: 'sprocket,',
    },
    { name: 'plain', fame: 0, summary: '#[plain] is no comment here.', nicknames: [], topics: '' },
  ]);
});

test.each([
  ['  Orphan.', "a.txt, line 1: an indented line must follow a feature's name"],
  ['widgets\nNot indented.', 'a.txt, line 2: expected a name'],
  ['widgets\n  One.\n  nickname: two', 'a.txt, line 3: widgets has a summary already'],
])('refuses %j, naming the line', (text, message) => {
  expect(() => parseGlossary(text, 'a.txt')).toThrow(message);
});

test("replaces upstream's summary, adds to the aliases, and leaves other features as they are", () => {
  const glossary = new Map([['gate:widgets', parseGlossary(TEXT, 'a.txt')[0]]]);
  const features = [
    aFeature('widgets', { summary: 'Allows widgets.', aliases: ['gizmos', 'old_widgets'] }),
    aFeature('widgets', { kind: 'cargo', summary: 'Of Cargo.' }),
  ];
  const [gate, cargo] = applyGlossary(features, glossary);
  expect(gate).toMatchObject({
    summary: 'Make a `Widget`: any kind.',
    aliases: ['gizmos', 'old_widgets', 'gadgets'],
  });
  expect(cargo).toBe(features[1]);
  expect(features[0].summary).toBe('Allows widgets.');
});
