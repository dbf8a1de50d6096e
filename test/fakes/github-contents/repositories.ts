import { failure } from '../github/server.ts';
import { listenOnLoopback } from '../loopback.ts';
import { tarballOf } from '../rustup/tarball.ts';
import { commitPayload, contentEntry, sha1 } from './payloads.ts';

const LONGEST_LISTING = 1000;

function contents(repo, { files, submodules }, path, isRaw) {
  if (submodules[path]) {
    const entry = contentEntry(repo, path, { type: 'submodule', sha: submodules[path] });
    return { json: { ...entry, submodule_git_url: 'https://github.com/rust-lang/cargo.git' } };
  }
  const file = files.get(path);
  if (file && isRaw) return { raw: file.bytes };
  if (file)
    return {
      json: { ...contentEntry(repo, path, file), encoding: 'base64', content: file.bytes.toString('base64') },
    };
  const inside = [...files.keys()].filter((each) => each.startsWith(`${path}/`));
  const children = new Set(inside.map((each) => `${path}/${each.slice(path.length + 1).split('/')[0]}`));
  if (children.size === 0) return failure(404, 'Not Found');
  const entries = [...children].map((child) =>
    contentEntry(repo, child, files.get(child) ?? { type: 'dir', sha: sha1(child) }),
  );
  return { json: entries.slice(0, LONGEST_LISTING) };
}

/** Adds the routes for commits, files, trees and tarballs to the GitHub fake. */
export async function addRepositories(github) {
  const histories = new Map();
  const commitOf = (repo, ref) =>
    (histories.get(repo) ?? []).findLast(({ sha }) => !ref || ref === 'HEAD' || sha === ref);

  // Like GitHub's, tarballs come from another host, which must not be shown the token.
  const codeload = await listenOnLoopback((request, response, _body, { pathname }) => {
    if (request.headers.authorization) github.violations.push('the token followed a redirect');
    const [, owner, name, sha] = pathname.split('/');
    const files = [...commitOf(`${owner}/${name}`, sha).files];
    const entries = files.map(([path, { bytes }]) => [`${owner}-${name}-${sha.slice(0, 7)}/${path}`, bytes]);
    response
      .writeHead(200, { 'content-type': 'application/x-gzip' })
      .end(tarballOf(Object.fromEntries(entries)));
  });

  function route(path, handle) {
    github.route(`/repos/{owner}/{repo}/${path}`, ({ params, query, headers }) => {
      const repo = `${params.owner}/${params.repo}`;
      const commit = commitOf(repo, params.ref ?? params.tree_sha ?? query.get('ref'));
      return commit && handle({ repo, commit, params, query, headers });
    });
  }
  route('commits', ({ repo }) => ({
    list: histories.get(repo).toReversed(),
    render: (commit) => commitPayload(repo, commit),
  }));
  route('contents/{path}', ({ repo, commit, params, headers }) =>
    contents(repo, commit, params.path, headers.accept.includes('raw')),
  );
  route('git/trees/{tree_sha}', ({ commit, query }) => {
    const files = [...commit.files].filter(([path]) => query.has('recursive') || !path.includes('/'));
    const tree = files.map(([path, { sha, size }]) => ({ path, sha, size, mode: '100644', type: 'blob' }));
    return { json: { sha: commit.sha, truncated: false, tree } };
  });
  route('tarball/{ref}', ({ repo, commit }) => ({
    status: 302,
    raw: '',
    headers: { location: `${codeload.url}/${repo}/${commit.sha}` },
  }));

  return {
    /** Makes these files the whole of the default branch, and returns the commit. `submodules` maps paths to commits. */
    commit(repo, contentByPath, submodules = {}) {
      const files = Object.entries(contentByPath).map(([path, content]) => {
        const bytes = Buffer.from(content);
        return [
          path,
          { type: 'file', bytes, size: bytes.length, sha: sha1(`blob ${bytes.length}\0`, bytes) },
        ];
      });
      const history = histories.get(repo) ?? [];
      const sha = sha1(repo, String(history.length), ...files.map(([, file]) => file.sha));
      histories.set(repo, [
        ...history,
        { sha, files: new Map(files.sort(([a], [b]) => (a < b ? -1 : 1))), submodules },
      ]);
      return sha;
    },
    close: codeload.close,
  };
}
