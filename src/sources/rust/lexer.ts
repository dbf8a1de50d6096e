/**
 * `word` is an identifier or a keyword. `punct` is one character, or one of `::`, `->` and `=>`.
 * `doc` and `inner-doc` are `///` and `//!` comments and their block forms; other comments are skipped.
 */
export type TokenKind =
  | 'word'
  | 'lifetime'
  | 'string'
  | 'char'
  | 'number'
  | 'punct'
  | 'open'
  | 'close'
  | 'doc'
  | 'inner-doc'
  | 'end';

const NEWLINE = 10;
const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const STAR = 42;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const COLON = 58;
const EQUALS = 61;
const GREATER = 62;
const BACKSLASH = 92;

const OTHER = 0;
const LETTER = 1;
const DIGIT = 2;
const OPENING = 3;
const CLOSING = 4;
/** By ASCII code. Whatever is past ASCII counts as a letter. */
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) =>
  Math.max(
    OTHER,
    [/[a-z_]/i, /\d/, /[([{]/, /[)\]}]/].findIndex((set) => set.test(String.fromCharCode(code))) + 1,
  ),
);

const STRING_PREFIX = /(?:[bc]?r#*|[bc])"/y;
const CHAR = /'(?:\\.[^'\n]{0,8}|[^\\\n]|[\u0080-\uffff]{2,4})'/y;
const COMMENT_EDGE = /\/\*|\*\//g;

/**
 * A pattern for `nextAfter` that passes over code up to any of these characters, given as in a character
 * class. It also stops at whatever needs the lexer, such as a block comment or a raw string.
 */
export function runUntil(stops: string, { stopAtDocs = false } = {}): RegExp {
  const comment = `//${stopAtDocs ? '(?!/)' : ''}[^\\n]*`;
  return new RegExp(
    `(?:[^${stops}"'/]+|${comment}|/(?![/*])|(?<![r#])"[^"\\\\]*"|'\\w+(?![\\w'])){0,4096}`,
    'y',
  );
}

const GROUPS = {
  '(': { opening: 40, closing: 41, run: runUntil('()') },
  '[': { opening: 91, closing: 93, run: runUntil('[\\]') },
  '{': { opening: 123, closing: 125, run: runUntil('{}') },
};

/** A cursor over Rust source that allocates nothing for a token. It never throws: see `cutOff`. */
export class Lexer {
  readonly source: string;
  kind: TokenKind = 'end';
  start: number;
  end: number;
  /** The source ended inside a comment, a string, or a group that was being skipped. */
  cutOff = false;

  constructor(source: string, offset = 0) {
    this.source = source;
    this.start = offset;
    this.end = offset;
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  /** Moves to the next token and returns its kind. */
  next(): TokenKind {
    const { source } = this;
    let at = this.end;
    while (at < source.length) {
      const code = source.charCodeAt(at);
      if (code <= SPACE) {
        at++;
        continue;
      }
      this.start = at;
      const category = code < 128 ? CLASSES[code] : LETTER;
      if (category === LETTER) return this.word(at);
      if (category === DIGIT) return this.number(at);
      if (category === OPENING) return this.found('open', at + 1);
      if (category === CLOSING) return this.found('close', at + 1);
      if (code === QUOTE) return this.found('string', this.stringEnd(at));
      if (code === APOSTROPHE) return this.charOrLifetime(at);
      const second = this.codeAt(at + 1);
      if (code === SLASH && (second === SLASH || second === STAR)) {
        const end = second === SLASH ? this.lineEnd(at) : this.blockCommentEnd(at);
        const third = this.codeAt(at + 2);
        if (third === BANG) return this.found('inner-doc', end);
        const fourth = this.codeAt(at + 3);
        if (third === second && fourth !== second && fourth !== SLASH) return this.found('doc', end);
        at = end;
        continue;
      }
      const isArrow = second === GREATER && (code === MINUS || code === EQUALS);
      return this.found('punct', at + (isArrow || (code === COLON && second === COLON) ? 2 : 1));
    }
    this.start = source.length;
    return this.found('end', source.length);
  }

  /** Like `next`, but first passes over what a sticky pattern matches. See `runUntil`. */
  nextAfter(pattern: RegExp): TokenKind {
    pattern.lastIndex = this.end;
    if (pattern.test(this.source)) this.end = pattern.lastIndex;
    return this.next();
  }

  /** Whether the token is written exactly so. */
  is(text: string): boolean {
    const { source, start } = this;
    if (this.end - start !== text.length || source.charCodeAt(start) !== text.charCodeAt(0)) return false;
    return text.length === 1 || source.startsWith(text, start);
  }

  /** From an `open` token, moves to the `close` that matches it. Much faster than calling `next`. */
  skipGroup(): void {
    // Brackets nest properly, so only those of its own kind need counting.
    const { opening, closing, run } = GROUPS[this.source[this.start] as keyof typeof GROUPS];
    let depth = 1;
    while (depth > 0) {
      const kind = this.nextAfter(run);
      if (kind === 'end') {
        this.cutOff = true;
        return;
      }
      const code = this.source.charCodeAt(this.start);
      if (code === opening) depth++;
      else if (code === closing) depth--;
    }
  }

  private found(kind: TokenKind, end: number): TokenKind {
    this.end = end;
    this.kind = kind;
    return kind;
  }

  /** Reading past the end of a string would make V8 throw away its optimized code. */
  private codeAt(at: number): number {
    return at < this.source.length ? this.source.charCodeAt(at) : NEWLINE;
  }

  private wordEnd(from: number): number {
    const { source } = this;
    let at = from;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code < 128 && CLASSES[code] !== LETTER && CLASSES[code] !== DIGIT) break;
    }
    return at;
  }

  private word(start: number): TokenKind {
    const end = this.wordEnd(start + 1);
    const after = this.codeAt(end);
    if (end - start > 2 || (after !== QUOTE && after !== HASH && after !== APOSTROPHE)) {
      return this.found('word', end);
    }
    STRING_PREFIX.lastIndex = start;
    if (STRING_PREFIX.test(this.source))
      return this.found('string', this.stringEnd(STRING_PREFIX.lastIndex - 1));
    const prefix = this.source.slice(start, end + 1);
    if (prefix === "b'") return this.charOrLifetime(end);
    return this.found('word', prefix === 'r#' ? this.wordEnd(end + 1) : end);
  }

  private number(start: number): TokenKind {
    const end = this.wordEnd(start);
    const hasFraction = this.codeAt(end) === DOT && CLASSES[this.codeAt(end + 1)] === DIGIT;
    return this.found('number', hasFraction ? this.wordEnd(end + 1) : end);
  }

  private charOrLifetime(start: number): TokenKind {
    CHAR.lastIndex = start;
    if (CHAR.test(this.source)) return this.found('char', CHAR.lastIndex);
    const end = this.wordEnd(start + 1);
    return this.found(end > start + 1 ? 'lifetime' : 'punct', end);
  }

  private after(closer: string, from: number): number {
    const at = this.source.indexOf(closer, from);
    if (at >= 0) return at + closer.length;
    this.cutOff = true;
    return this.source.length;
  }

  private stringEnd(quote: number): number {
    let hashesStart = quote;
    while (hashesStart > 0 && this.source.charCodeAt(hashesStart - 1) === HASH) hashesStart--;
    if (hashesStart > 0 && this.source[hashesStart - 1] === 'r') {
      return this.after(`"${this.source.slice(hashesStart, quote)}`, quote + 1);
    }
    for (let end = quote + 1; ; ) {
      end = this.after('"', end);
      let backslashes = 0;
      while (this.source.charCodeAt(end - 2 - backslashes) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0 || this.cutOff) return end;
    }
  }

  private lineEnd(start: number): number {
    const at = this.source.indexOf('\n', start);
    return at < 0 ? this.source.length : at;
  }

  private blockCommentEnd(start: number): number {
    COMMENT_EDGE.lastIndex = start + 2;
    for (let depth = 1; depth > 0; ) {
      const edge = COMMENT_EDGE.exec(this.source);
      if (!edge) {
        this.cutOff = true;
        return this.source.length;
      }
      depth += edge[0] === '/*' ? 1 : -1;
    }
    return COMMENT_EDGE.lastIndex;
  }
}
