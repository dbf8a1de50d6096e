import { UserError } from '../../support/errors.ts';
import { Lexer, type TokenKind } from './lexer.ts';
import { docText, stringValue } from './literals.ts';

export interface Token {
  /** A `group` is a pair of brackets with all that is between them. */
  kind: Exclude<TokenKind, 'open' | 'close' | 'end'> | 'group';
  /** As written; of a group, only its opening bracket. */
  text: string;
  /** A string's content, a doc comment's words, and otherwise the same as `text`. */
  value: string;
  /** What a group holds; empty for other kinds. */
  children: Token[];
  /** Offsets in the source. */
  start: number;
  end: number;
}

export function cutOffError(fileName: string): UserError {
  return new UserError(`${fileName} is cut off or damaged: its brackets, comments or strings do not close.`);
}

function tokenAt({ kind, text, start, end }: Lexer): Token {
  let value = text;
  if (kind === 'string') value = stringValue(text);
  if (kind === 'doc' || kind === 'inner-doc') value = docText(text);
  return { kind: kind === 'open' ? 'group' : (kind as Token['kind']), text, value, children: [], start, end };
}

function read(source: string): { tokens: Token[]; whole: boolean } {
  const lexer = new Lexer(source);
  const tokens: Token[] = [];
  const open: Token[] = [];
  let balanced = true;
  while (lexer.next() !== 'end') {
    if (lexer.kind === 'close') {
      const group = open.pop();
      if (group) group.end = lexer.end;
      else balanced = false;
      continue;
    }
    const token = tokenAt(lexer);
    (open.at(-1)?.children ?? tokens).push(token);
    if (token.kind === 'group') open.push(token);
  }
  for (const group of open) group.end = source.length;
  return { tokens, whole: balanced && open.length === 0 && !lexer.cutOff };
}

/** The tokens of a whole source file, nested by their brackets. A cut-off file is an error that names it. */
export function tokenizeFile(source: string, fileName: string): Token[] {
  const { tokens, whole } = read(source);
  if (!whole) throw cutOffError(fileName);
  return tokens;
}

/** The same for a pasted fragment: what is left open ends with the text, and stray closers are dropped. */
export function tokenizeFragment(source: string): Token[] {
  return read(source).tokens;
}

/** Splits at each `separator` outside groups. Empty parts, as after a trailing comma, are left out. */
export function splitTokens(tokens: readonly Token[], separator = ','): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === 'punct' && token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}
