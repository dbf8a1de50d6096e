import { Lexer, runUntil } from '../lexer.ts';
import type { Binding, Bindings } from './matcher.ts';

type Repetition = { kind: 'repeat'; inner: Piece[]; separator: string; names: string[]; written: string };
type Piece =
  | string
  | { kind: 'variable'; name: string }
  | { kind: 'expression'; operation: string; operands: string[] }
  | Repetition;
export type Template = Piece[];

const NO_VARIABLE = runUntil('$');
const REPETITION_END = /\s*(=>|::|&&|\|\||[^\s*+?]|[*+](?=[*+]))?\s*[*+?]/y;

function namesIn(template: Template): string[] {
  return template.flatMap((piece) => {
    if (typeof piece === 'string') return [];
    if (piece.kind === 'expression') return piece.operands.map((operand) => operand.slice(1));
    return piece.kind === 'variable' ? piece.name : piece.names;
  });
}

/** Reads what follows a `$`. */
function readPiece(lexer: Lexer): Piece {
  const { source, start } = lexer;
  if (lexer.next() === 'word') return lexer.is('crate') ? 'crate' : { kind: 'variable', name: lexer.text };
  if (lexer.kind !== 'open') return lexer.text;
  const isExpression = lexer.is('{');
  const contentStart = lexer.end;
  lexer.skipGroup();
  const content = source.slice(contentStart, lexer.start);
  if (isExpression) {
    const [operation = '', ...operands] = content.match(/\$?\w+/g) ?? [];
    return { kind: 'expression', operation, operands };
  }
  REPETITION_END.lastIndex = lexer.end;
  const end = REPETITION_END.exec(source);
  lexer.end += end?.[0].length ?? 0;
  const inner = parseTemplate(content);
  const names = [...new Set(namesIn(inner))];
  return { kind: 'repeat', inner, separator: end?.[1] ?? '', names, written: source.slice(start, lexer.end) };
}

/** Reads the right side of a macro's rule. */
export function parseTemplate(source: string): Template {
  const template: Template = [];
  const lexer = new Lexer(source);
  let copied = 0;
  while (lexer.nextAfter(NO_VARIABLE) !== 'end') {
    if (!lexer.is('$')) continue;
    template.push(source.slice(copied, lexer.start), readPiece(lexer));
    copied = lexer.end;
  }
  template.push(source.slice(copied));
  return template;
}

function repeat(piece: Repetition, bindings: Bindings): string {
  const names = piece.names.filter((name) => Array.isArray(bindings.get(name)));
  const lists = names.map((name) => bindings.get(name) as Binding[]);
  // With none of our variables in it, it belongs to a macro that this one defines.
  if (!lists[0]) return piece.written;
  let text = ' ';
  for (let round = 0; round < lists[0].length; round++) {
    for (let at = 0; at < names.length; at++) bindings.set(names[at] as string, lists[at]?.[round] ?? '');
    text += `${round > 0 ? piece.separator : ''} ${fillTemplate(piece.inner, bindings)} `;
  }
  for (let at = 0; at < names.length; at++) bindings.set(names[at] as string, lists[at] as Binding[]);
  return text;
}

export function fillTemplate(template: Template, bindings: Bindings): string {
  let text = '';
  for (const piece of template) {
    if (typeof piece === 'string') text += piece;
    else if (piece.kind === 'variable') text += `${bindings.get(piece.name) ?? `$${piece.name}`} `;
    else if (piece.kind === 'repeat') text += repeat(piece, bindings);
    else if (piece.operation === 'concat') {
      const parts = piece.operands.map((part) => (part[0] === '$' ? bindings.get(part.slice(1)) : part));
      text += parts.join('').replaceAll('"', '');
    } else if (piece.operation !== 'ignore') text += '0';
  }
  return text;
}
