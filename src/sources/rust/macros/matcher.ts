import type { Token } from '../tokens.ts';
import { fragmentEnd, NO_MATCH } from './fragments.ts';

/** The source text that a variable matched, in one level of array for each repetition around it. */
export type Binding = string | Binding[];
export type Bindings = Map<string, Binding>;

type Repetition = { kind: 'repeat'; inner: Pattern[]; separator: string; operator: string; names: string[] };
export type Pattern =
  | { kind: 'literal'; text: string }
  | { kind: 'group'; text: string; inner: Pattern[] }
  | { kind: 'variable'; name: string; fragment: string }
  | Repetition;

const isOperator = (token?: Token): boolean => token !== undefined && /^[*+?]$/.test(token.text);

function namesIn(patterns: readonly Pattern[]): string[] {
  return patterns.flatMap((pattern) => {
    if (pattern.kind === 'variable') return pattern.name;
    return pattern.kind === 'literal' ? [] : namesIn(pattern.inner);
  });
}

/** Reads the left side of a macro's rule. */
export function parsePatterns(tokens: readonly Token[]): Pattern[] {
  const patterns: Pattern[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text, children } = tokens[at] as Token;
    const next = tokens[at + 1];
    if (text === '$' && next?.text === '(') {
      const hasSeparator = !isOperator(tokens[at + 2]) || isOperator(tokens[at + 3]);
      const separator = hasSeparator ? (tokens[at + 2]?.text ?? '') : '';
      at += hasSeparator ? 3 : 2;
      const inner = parsePatterns(next.children);
      const operator = tokens[at]?.text ?? '*';
      patterns.push({ kind: 'repeat', inner, separator, operator, names: namesIn(inner) });
    } else if (text === '$' && next && tokens[at + 2]?.text === ':') {
      at += 3;
      patterns.push({ kind: 'variable', name: next.text, fragment: tokens[at]?.text ?? 'tt' });
    } else if (kind === 'group') patterns.push({ kind, text, inner: parsePatterns(children) });
    else if (kind !== 'doc') patterns.push({ kind: 'literal', text });
  }
  return patterns;
}

/** Matches the tokens of `source`, a macro call's arguments. Null when the rule does not apply. */
export function matchPatterns(
  rule: readonly Pattern[],
  all: readonly Token[],
  source: string,
): Bindings | null {
  function repeat(pattern: Repetition, tokens: readonly Token[], start: number, bindings: Bindings): number {
    const rounds: Bindings[] = [];
    let at = start;
    while (at < tokens.length && !(pattern.operator === '?' && rounds.length === 1)) {
      const needsSeparator = rounds.length > 0 && pattern.separator !== '';
      if (needsSeparator && tokens[at]?.text !== pattern.separator) break;
      const round: Bindings = new Map();
      const end = sequence(pattern.inner, tokens, needsSeparator ? at + 1 : at, round);
      if (end <= at) break;
      rounds.push(round);
      at = end;
    }
    for (const name of pattern.names) {
      bindings.set(
        name,
        rounds.map((round) => round.get(name) ?? ''),
      );
    }
    return pattern.operator === '+' && rounds.length === 0 ? NO_MATCH : at;
  }

  function one(pattern: Pattern, tokens: readonly Token[], at: number, bindings: Bindings): number {
    if (pattern.kind === 'repeat') return repeat(pattern, tokens, at, bindings);
    const token = tokens[at];
    if (pattern.kind === 'variable') {
      const end = fragmentEnd(pattern.fragment, tokens, at);
      bindings.set(pattern.name, end > at ? source.slice(token?.start, tokens[end - 1]?.end) : '');
      return end;
    }
    if (token?.text !== pattern.text) return NO_MATCH;
    if (pattern.kind === 'literal') return at + 1;
    return sequence(pattern.inner, token.children, 0, bindings) === token.children.length ? at + 1 : NO_MATCH;
  }

  function sequence(
    patterns: readonly Pattern[],
    tokens: readonly Token[],
    start: number,
    bindings: Bindings,
  ) {
    let at = start;
    for (const pattern of patterns) {
      at = one(pattern, tokens, at, bindings);
      if (at === NO_MATCH) break;
    }
    return at;
  }

  const bindings: Bindings = new Map();
  return sequence(rule, all, 0, bindings) === all.length ? bindings : null;
}
