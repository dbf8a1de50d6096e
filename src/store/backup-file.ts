import { randomUUID } from 'node:crypto';
import { createWriteStream, realpathSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { readTextFile } from '../support/decode-text.ts';
import { codeOf, messageOf, UserError } from '../support/errors.ts';
import { looksLikeBackup } from './backup.ts';

const WRITE_FAILURES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

type Write<Result> = (out: Writable) => Promise<Result>;

function holdsBackup(file: string): boolean {
  try {
    return looksLikeBackup(readTextFile(file));
  } catch {
    return false;
  }
}

async function writeTo<Result>(path: string, flush: boolean, write: Write<Result>): Promise<Result> {
  const out = createWriteStream(path, { mode: 0o600, flush });
  const closed = finished(out);
  const written = write(out).finally(() => out.end());
  // Even a failed write waits for the stream, or the file could be created after its removal.
  const [result] = await Promise.all([written, closed]).finally(() => closed);
  return result;
}

async function replaceFile<Result>(file: string, write: Write<Result>): Promise<Result> {
  const existing = statSync(file, { throwIfNoEntry: false });
  // A pipe or a device cannot be swapped for a new file.
  if (existing && !existing.isFile()) return writeTo(file, false, write);
  if (existing?.size && !holdsBackup(file)) throw new Error('it exists, and is not an earlier backup');
  const target = existing ? realpathSync(file) : file;
  const draft = `${target}.${randomUUID()}.tmp`;
  try {
    const result = await writeTo(draft, true, write);
    await rename(draft, target);
    return result;
  } finally {
    await rm(draft, { force: true });
  }
}

/** The file appears whole or not at all, readable by its owner only. It replaces nothing but an earlier backup. */
export function writeBackupFile<Result>(file: string, write: Write<Result>): Promise<Result> {
  return replaceFile(file, write).catch((cause: unknown) => {
    if (cause instanceof UserError) throw cause;
    const reason = WRITE_FAILURES[String(codeOf(cause))] ?? messageOf(cause);
    throw new UserError(`Cannot write ${file}: ${reason}.`, { cause });
  });
}
