// Source is held with one character for each UTF-8 byte. That needs no decoding and half the memory,
// and changes nothing for the lexer, since Rust's syntax is ASCII.
import { closeSync, openSync, readSync } from 'node:fs';
import { readTextFile } from '../../../support/decode-text.ts';

const SCRATCH_BYTES = 8 * 1024 * 1024;
/** A byte-order mark, or the zeros of UTF-16. */
const OTHER_ENCODING = /^(?:[^\t-~]|.[^\t-\xff])/s;

/** One buffer serves all files: fresh memory for each costs more than the reading does. */
let scratch: Buffer | undefined;

/** Undefined for a file that needs more care. */
function plainBytes(file: string): string | undefined {
  scratch ??= Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    let length = 0;
    for (let read = 1; read > 0; length += read) read = readSync(descriptor, scratch, { offset: length });
    const text = scratch.toString('latin1', 0, length);
    return length === SCRATCH_BYTES || OTHER_ENCODING.test(text) || text.includes('\r') ? undefined : text;
  } catch {
    // `readTextFile` will say what is wrong.
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readSource(file: string): string {
  return plainBytes(file) ?? Buffer.from(readTextFile(file)).toString('latin1');
}

/** Real text from a piece of what `readSource` gave. */
export function decodeSource(piece: string): string {
  return Buffer.from(piece, 'latin1').toString();
}
