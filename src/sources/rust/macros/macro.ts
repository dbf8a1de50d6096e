import { Lexer, runUntil } from '../lexer.ts';
import { docText } from '../literals.ts';
import { tokenizeFragment } from '../tokens.ts';
import { matchPatterns, type Pattern, parsePatterns } from './matcher.ts';
import { fillTemplate, parseTemplate, type Template } from './template.ts';

interface Rule {
  patterns: Pattern[];
  body: string;
  template?: Template;
}

const KEPT_DOC_LINES = 4;
const NO_COMMENT = runUntil('', { stopAtDocs: true });
const DOC_LINES = /(?:\s*(?:\/\/\/|#\[doc = (?=[^\n]*\]\n))[^\n]*){0,4096}/y;

/** Turns doc comments into attributes, as macros see them. Only their opening is kept: the rest is bulk. */
function withDocAttributes(source: string): string {
  if (!source.includes('///') && !source.includes('/**')) return source;
  const lexer = new Lexer(source);
  let [text, copied, lines] = ['', 0, 0];
  while (lexer.nextAfter(NO_COMMENT) !== 'end') {
    if (lexer.kind !== 'doc') continue;
    const between = source.slice(copied, lexer.start);
    lines = between.trim() === '' ? lines + 1 : 1;
    const words = docText(lexer.text);
    text += `${between}#[doc = ${JSON.stringify(words)}]`;
    DOC_LINES.lastIndex = lexer.end;
    if ((words === '' || lines >= KEPT_DOC_LINES) && DOC_LINES.test(source)) lexer.end = DOC_LINES.lastIndex;
    copied = lexer.end;
  }
  return text + source.slice(copied);
}

function parseRules(source: string): Rule[] {
  const groups: string[] = [];
  for (const lexer = new Lexer(source); lexer.next() !== 'end'; ) {
    if (lexer.kind !== 'open') continue;
    const start = lexer.end;
    lexer.skipGroup();
    groups.push(source.slice(start, lexer.start));
  }
  return groups.flatMap((body, at) =>
    at % 2 === 1 ? { patterns: parsePatterns(tokenizeFragment(groups[at - 1] ?? '')), body } : [],
  );
}

/** A declarative macro. It expands to text, without hygiene, which is enough to see what items it makes. */
export class Macro {
  private readonly source: string;
  private rules: Rule[] | undefined;

  /** `source` is its rules: `(…) => {…}; (…) => {…}`. They are read when it is first used. */
  constructor(source: string) {
    this.source = source;
  }

  /** Null when no rule matches. */
  expand(argumentText: string): string | null {
    this.rules ??= parseRules(this.source);
    const source = withDocAttributes(argumentText);
    const tokens = tokenizeFragment(source);
    for (const rule of this.rules) {
      const bindings = matchPatterns(rule.patterns, tokens, source);
      if (!bindings) continue;
      rule.template ??= parseTemplate(withDocAttributes(rule.body));
      return fillTemplate(rule.template, bindings);
    }
    return null;
  }
}
