import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { UserError } from './errors.ts';

/**
 * For a file in a legacy code page, `decodeText` has to guess which. Where a wrong guess would matter, pass the
 * lines that count: this throws if one of them rests on that guess.
 */
export function refuseGuessedText(path: string, lines: readonly string[]): void {
  const doubtful = lines.findIndex((line) => /\P{ASCII}/u.test(line));
  if (doubtful < 0) return;
  const bytes = readFileSync(path);
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return;
  throw new UserError(
    `Line ${doubtful + 1} of ${path} has letters in an unknown encoding. Save the file as UTF-8.`,
  );
}
