import { createHash } from 'node:crypto';
import { listenOnLoopback } from '../loopback.ts';
import { filesOf, tarballOf } from './tarball.ts';

const NAME = 'rust-src-nightly.tar.gz';

/** The archive as rustc's build makes it. Without `commit` and `day`, as from a build outside git. */
export function nightlyArchive(tree, { commit = undefined, day = undefined } = {}) {
  const files = filesOf(tree, ['library/', 'src/version']);
  const stamp = commit ? ` (${commit.slice(0, 9)} ${day})` : '';
  const entries = {
    version: `${String(files['src/version']).trim()}-nightly${stamp}`,
    components: 'rust-src\n',
    ...(commit && {
      'git-commit-hash': commit,
      'git-commit-info': `${commit}\n${commit.slice(0, 9)}\n${day}\n`,
    }),
  };
  for (const [path, content] of Object.entries(files)) {
    if (path.startsWith('library/')) entries[`rust-src/lib/rustlib/src/rust/${path}`] = content;
  }
  return tarballOf(
    Object.fromEntries(
      Object.entries(entries).map(([path, content]) => [`rust-src-nightly/${path}`, content]),
    ),
  );
}

/** The part of static.rust-lang.org that the bot reads. Until `offer` is called, it answers 404. */
export async function startFakeRustup() {
  const files = new Map();
  const listener = await listenOnLoopback((request, response, _body, { pathname }) => {
    rustup.requests.push(pathname);
    const content = files.get(pathname);
    const fault = pathname.endsWith(NAME) || rustup.fault === 'down' ? rustup.fault : null;
    if (fault === 'down') return request.socket.destroy();
    if (!content) return response.writeHead(404).end('<Error><Code>NoSuchKey</Code></Error>');
    if (fault === '503') return response.writeHead(503).end();
    if (fault === 'endless') return sendEndlessly(response);
    response.writeHead(200, { 'content-length': fault === 'huge' ? 2 ** 31 : content.length });
    if (!fault) return response.end(content);
    response.write(content.subarray(0, 10), () => fault === 'dropped' && response.destroy());
  });

  const rustup = {
    url: listener.url,
    /** The paths asked for so far. */
    requests: [],
    /** `down` hits every request; `503`, `dropped`, `stalled`, `huge` and `endless` only the archive. */
    fault: null,
    offer(archive, checksum = createHash('sha256').update(archive).digest('hex')) {
      files.set(`/dist/${NAME}`, archive).set(`/dist/${NAME}.sha256`, Buffer.from(`${checksum}  ${NAME}\n`));
    },
    downloads: () => rustup.requests.filter((path) => path.endsWith(NAME)).length,
    close: listener.close,
  };
  return rustup;
}

function sendEndlessly(response) {
  const more = () => response.write(Buffer.alloc(2 ** 20), (error) => error || response.destroyed || more());
  more();
}
