import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Header, Pax } from 'tar';

const BLOCK = 512;

/** Files by relative path, from such a record itself or from the wanted paths under a folder. */
export function filesOf(source, wanted = ['']) {
  if (typeof source !== 'string') return source;
  const files = {};
  const visit = (folder) => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = relative(source, join(folder, entry.name));
      const isInside = wanted.some((start) => path.startsWith(start));
      if (entry.isFile() && isInside) files[path] = readFileSync(join(source, path));
      if (entry.isDirectory() && (isInside || wanted.some((start) => start.startsWith(`${path}/`)))) {
        visit(join(source, path));
      }
    }
  };
  visit(source);
  return files;
}

/** A .tar.gz of these entries, with their paths as given. `{ linkpath }` for content makes a symbolic link. */
export function tarballOf(entries) {
  const blocks = Object.entries(entries).flatMap(([path, content]) => {
    const { linkpath } = content;
    const body = Buffer.from(linkpath ? '' : content);
    const type = linkpath ? 'SymbolicLink' : 'File';
    const header = new Header({ path, type, linkpath, size: body.length, mode: 0o644, mtime: new Date(0) });
    const extended = header.encode() ? [new Pax({ path, mtime: new Date(0) }).encode()] : [];
    return [...extended, header.block, body, Buffer.alloc(-body.length & (BLOCK - 1))];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]), { level: 1 });
}
