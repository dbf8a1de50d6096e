// Source is held with one character for each UTF-8 byte. That needs no decoding and half the memory,
// and changes nothing for the lexer, since Rust's syntax is ASCII.
import { readFileSync } from 'node:fs';
import { readTextFile } from '../../../support/decode-text.ts';

/** A byte-order mark, or the zeros of UTF-16. */
const OTHER_ENCODING = /^(?:[^\t-~]|.[^\t-\xff])/s;

function plainBytes(file: string): string | undefined {
  try {
    const text = readFileSync(file).toString('latin1');
    return OTHER_ENCODING.test(text) || text.includes('\r') ? undefined : text;
  } catch {
    // `readTextFile` will say what is wrong.
    return undefined;
  }
}

export function readSource(file: string): string {
  return plainBytes(file) ?? Buffer.from(readTextFile(file)).toString('latin1');
}

/** Real text from a piece of what `readSource` gave. */
export function decodeSource(piece: string): string {
  return Buffer.from(piece, 'latin1').toString();
}
