import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readTextFile } from '../../support/decode-text.ts';

const PAGES = [join('codegen-options', 'index.md'), 'command-line-arguments.md'];
const FLAG_HEADING = /^## +(?:`?(?:-\w`\/`)?--)?`?([a-z][\w-]+)/gm;

/** The flags that the rustc book documents, which are the stable ones. Empty when the tree lacks the book. */
export function readStableFlags(tree: string): Set<string> {
  const headings = PAGES.map((page) => join(tree, 'src', 'doc', 'rustc', 'src', page))
    .filter((path) => existsSync(path))
    .flatMap((path) => [...readTextFile(path).matchAll(FLAG_HEADING)]);
  return new Set(headings.map(([, name = '']) => name.replaceAll('_', '-')));
}
