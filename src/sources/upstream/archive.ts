import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import { capped, TooLargeError } from '../../support/capped-body.ts';

export interface ArchivedFile {
  /** Below the archive's top folder. */
  path: string;
  bytes: Buffer;
}

export interface ArchiveLimits {
  unpackedBytes: number;
  entries: number;
}

/** Ten times what either archive holds today. */
const LIMITS: ArchiveLimits = { unpackedBytes: 512 * 2 ** 20, entries: 50_000 };
const LARGEST_FILE = 64 * 2 ** 20;

/** Whether a path from outside stays below the folder that it is joined to, on any system. */
export function isSafePath(path: string): boolean {
  return path.split('/').every((part) => /^[^\\:\p{Cc}]+$/u.test(part) && !/^\.+$/.test(part));
}

/**
 * The wanted regular files of a .tar.gz, a piece at a time so that the event loop keeps turning.
 * Links and devices are passed over, and nothing is written here.
 */
export async function* filesIn(
  archive: Buffer,
  isWanted: (path: string) => boolean,
  limits = LIMITS,
): AsyncGenerator<ArchivedFile> {
  const ready: ArchivedFile[] = [];
  let failure: Error | undefined;
  let [entries, bytes] = [0, 0];

  function take(entry: ReadEntry): void {
    const fullPath = entry.path.replace(/^\.\//, '');
    const path = fullPath.slice(fullPath.indexOf('/') + 1);
    const isTaken = (entry.type === 'File' || entry.type === 'OldFile') && isWanted(path);
    bytes += entry.size;
    if (++entries > limits.entries) failure ??= new Error(`it has more than ${limits.entries} entries`);
    if (bytes > limits.unpackedBytes) failure ??= new TooLargeError(limits.unpackedBytes);
    if (isTaken && entry.size > LARGEST_FILE) failure ??= new TooLargeError(LARGEST_FILE);
    if (isTaken && !isSafePath(fullPath)) failure ??= new Error('it has a path that leads outside it');
    if (isTaken && !failure) {
      const chunks: Buffer[] = [];
      entry.on('end', () => ready.push({ path, bytes: Buffer.concat(chunks) }));
      entry.on('data', (chunk) => chunks.push(chunk));
    }
    entry.resume();
  }

  const parser = new Parser({ strict: true, onReadEntry: take });
  parser.on('error', (error) => {
    failure ??= error;
  });
  // A failure of the pipeline reaches the loop below.
  const tar = pipeline(Readable.from(archive), createGunzip({ chunkSize: 2 ** 17 }), () => {});
  for await (const chunk of capped(tar, limits.unpackedBytes)) {
    parser.write(chunk as Buffer);
    if (failure) throw failure;
    yield* ready.splice(0);
  }
  parser.end();
  if (failure) throw failure;
  yield* ready;
}
