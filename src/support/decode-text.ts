import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { codeOf, messageOf, UserError } from './errors.ts';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const SNIFFED_BYTES = 512;

/** `partial` bytes are the start of a stream, and may end inside a character. */
export function detectEncoding(bytes: Uint8Array, { partial = false } = {}): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (head.includes(0)) {
    const zerosAt = (parity: number): number =>
      head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
    if (zerosAt(1) > head.length / 4 && zerosAt(0) < head.length / 16) return 'utf-16le';
    if (zerosAt(0) > head.length / 4 && zerosAt(1) < head.length / 16) return 'utf-16be';
  }
  // All the names that we look for are ASCII, so they read the same in any legacy code page.
  const whole = partial ? bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x80) + 1) : bytes;
  return isUtf8(whole) ? 'utf-8' : 'windows-1252';
}

/** Text as people save it: any usual encoding and line ending in, no byte-order mark and `\n` out. */
export function decodeText(bytes: Uint8Array, sourceName: string): string {
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes).replace(/^\uFEFF+/, '');
  if (text.slice(0, SNIFFED_BYTES).includes('\0')) {
    throw new UserError(`${sourceName} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

export function cannotRead(path: string, error: unknown): UserError {
  const reason = READ_FAILURES[String(codeOf(error))] ?? messageOf(error);
  return new UserError(`Cannot read ${path}: ${reason}.`, { cause: error });
}

export function readTextFile(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw cannotRead(path, error);
  }
  return decodeText(bytes, path);
}
