const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0' };
const ESCAPE = /\\(?:\r?\n\s*|x([\da-f]{2})|u\{([\da-f_]{1,8})\}|(.))/gi;
const LAST_CODE_POINT = 0x10ffff;

function unescaped(written: string, byte?: string, codePoint?: string, letter?: string): string {
  if (letter !== undefined) return ESCAPES[letter] ?? letter;
  const digits = byte ?? codePoint;
  if (digits === undefined) return '';
  const code = Number.parseInt(digits.replaceAll('_', ''), 16);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : written;
}

/** The content of a string literal of any kind: plain, raw, byte or C. */
export function stringValue(literal: string): string {
  const opening = literal.indexOf('"');
  const closing = literal.lastIndexOf('"');
  const content = literal.slice(opening + 1, closing > opening ? closing : undefined);
  const isRaw = opening > 0 && literal.lastIndexOf('r', opening) >= 0;
  return isRaw || !content.includes('\\') ? content : content.replace(ESCAPE, unescaped);
}

/** The words of a doc comment, without its markers. */
export function docText(comment: string): string {
  if (comment.startsWith('//')) return comment.slice(3).replace(/^[ \t]+/, '');
  return comment
    .slice(3)
    .replace(/\*\/$/, '')
    .replace(/^[ \t]*\* ?/gm, '')
    .trim();
}
