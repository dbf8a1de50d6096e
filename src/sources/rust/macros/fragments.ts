import type { Token } from '../tokens.ts';

export const NO_MATCH = -1;

/** Given tokens and a position, where the fragment that starts there ends. */
type Measure = (tokens: readonly Token[], at: number) => number;

const TYPE_PREFIXES = new Set(['&', '*', '?', 'mut', 'const', 'dyn', 'impl', 'unsafe', 'extern']);
const OPERATOR = /^(?:<<=?|>>=?|&&|\|\||\.\.[.=]?|[-+*/%^&|<>=!]=)$/;

function afterGenerics(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    const text = tokens[at]?.text;
    if (text === '<') depth++;
    if (text === '>' && --depth === 0) return at + 1;
  }
  return NO_MATCH;
}

const path: Measure = (tokens, start) => {
  let at = tokens[start]?.text === '::' ? start + 1 : start;
  for (;;) {
    const first = at;
    if (tokens[at]?.kind === 'word') at++;
    if (tokens[at]?.text === '<') at = afterGenerics(tokens, at);
    if (at === first || at === NO_MATCH) return NO_MATCH;
    if (tokens[at]?.text !== '::') return at;
    at++;
  }
};

const type: Measure = (tokens, start) => {
  const token = tokens[start];
  if (!token || token.text === '{') return NO_MATCH;
  if (TYPE_PREFIXES.has(token.text) || token.kind === 'lifetime' || token.kind === 'string') {
    return type(tokens, start + 1);
  }
  if (token.text === 'for') return type(tokens, afterGenerics(tokens, start + 1));
  if (token.kind === 'group' || token.text === '!') return start + 1;
  let at = path(tokens, start);
  if (tokens[at]?.text === '!') at++;
  if (tokens[at]?.text === '(' || tokens[at - 1]?.text === '!') at++;
  if (tokens[at]?.text === '+' && tokens[at + 1]?.kind === 'lifetime') return at + 2;
  return tokens[at]?.text === '->' || tokens[at]?.text === '+' ? type(tokens, at + 1) : at;
};

function until(...followers: string[]): Measure {
  return (tokens, start) => {
    let at = start;
    for (let token = tokens[at]; token && !followers.includes(token.text); token = tokens[at]) {
      at = token.text === '::' && tokens[at + 1]?.text === '<' ? afterGenerics(tokens, at) : at + 1;
    }
    return at > start ? at : NO_MATCH;
  };
}

const expression = until(',', ';', '=>');
const pattern = until(',', '=>', '=', 'if', 'in');

const tree: Measure = (tokens, start) => {
  let text = tokens[start]?.text;
  if (text === undefined) return NO_MATCH;
  let at = start + 1;
  for (let token = tokens[at]; token?.kind === 'punct'; token = tokens[++at]) {
    text += token.text;
    if (token.start !== tokens[at - 1]?.end || !OPERATOR.test(text)) break;
  }
  return at;
};

const FRAGMENTS: Record<string, Measure> = {
  tt: tree,
  ty: type,
  path,
  expr: expression,
  expr_2021: expression,
  stmt: expression,
  pat: pattern,
  pat_param: pattern,
  ident: (tokens, at) => (tokens[at]?.kind === 'word' ? at + 1 : NO_MATCH),
  lifetime: (tokens, at) => (tokens[at]?.kind === 'lifetime' ? at + 1 : NO_MATCH),
  block: (tokens, at) => (tokens[at]?.text === '{' ? at + 1 : NO_MATCH),
  literal(tokens, start) {
    const at = tokens[start]?.text === '-' ? start + 1 : start;
    const { kind, text } = tokens[at] ?? {};
    const isLiteral = kind === 'string' || kind === 'number' || kind === 'char';
    return isLiteral || text === 'true' || text === 'false' ? at + 1 : NO_MATCH;
  },
  vis(tokens, at) {
    if (tokens[at]?.text !== 'pub') return at;
    return /^(?:crate|super|self|in)$/.test(tokens[at + 1]?.children[0]?.text ?? '') ? at + 2 : at + 1;
  },
  meta(tokens, start) {
    const at = path(tokens, start);
    if (tokens[at]?.kind === 'group') return at + 1;
    return tokens[at]?.text === '=' ? expression(tokens, at + 1) : at;
  },
  item(tokens, start) {
    const last = tokens.findIndex(({ text }, at) => at >= start && (text === ';' || text === '{'));
    if (last < 0) return NO_MATCH;
    return tokens[last]?.text === '{' && tokens[last + 1]?.text === ';' ? last + 2 : last + 1;
  },
};

/** Where a fragment such as `ty` or `expr` that starts at `at` ends, or NO_MATCH. */
export function fragmentEnd(fragment: string, tokens: readonly Token[], at: number): number {
  return (FRAGMENTS[fragment] ?? tree)(tokens, at);
}
