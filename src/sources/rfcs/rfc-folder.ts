import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readTextFile } from '../../support/decode-text.ts';
import { UserError } from '../../support/errors.ts';
import { parseRfc, type RfcText } from './rfc-text.ts';

const NUMBERED = /^(\d{4,5})[-_](.+?)(\.md)?$/i;
const MAIN_FILE = /^(?:readme|index)\.md$/i;

export interface RfcFile extends RfcText {
  number: number;
  /** Its file name without the number: `let-else`. */
  slug: string;
}

/** An RFC is a numbered file, or a numbered folder with a main file; other files in there are annexes. */
function rfcsUnder(folder: string): RfcFile[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  const files: RfcFile[] = [];
  const nested: RfcFile[] = [];
  for (const entry of entries) {
    const [, digits, slug = '', extension] = NUMBERED.exec(entry.name) ?? [];
    const number = Number(digits);
    const path = join(folder, entry.name);
    const read = (file: string): RfcFile => ({ number, slug, ...parseRfc(readTextFile(file)) });
    if (!entry.isDirectory()) {
      if (number > 0 && extension) files.push(read(path));
    } else if (!entry.name.startsWith('.')) {
      const main = number > 0 && readdirSync(path).find((name) => MAIN_FILE.test(name));
      const inside = rfcsUnder(path).filter((rfc) => !digits || rfc.number === number);
      nested.push(...(main ? [read(join(path, main))] : inside));
    }
  }
  return [...files, ...nested];
}

/** The merged RFCs in a checkout of rust-lang/rfcs, or in its `text` folder. */
export function readRfcs(folder: string): RfcFile[] {
  const text = join(folder, 'text');
  const root = existsSync(text) ? text : folder;
  const isFolder = statSync(root, { throwIfNoEntry: false })?.isDirectory();
  // Only `text` is searched in depth: a wrong folder may be huge, and hold numbered files of its own.
  const holdsRfcs = isFolder && (root === text || readdirSync(root).some((name) => NUMBERED.test(name)));
  const byNumber = new Map<number, RfcFile>();
  for (const rfc of holdsRfcs ? rfcsUnder(root) : []) {
    const first = byNumber.get(rfc.number);
    if (!first || (rfc.hasHeader && !first.hasHeader)) byNumber.set(rfc.number, rfc);
  }
  if (byNumber.size === 0) {
    throw new UserError(
      `${folder} is not the RFC repository: there is no file like ${join(text, '0002-rfc-process.md')}. ` +
        'Name the top folder of rust-lang/rfcs.',
    );
  }
  return [...byNumber.values()];
}
