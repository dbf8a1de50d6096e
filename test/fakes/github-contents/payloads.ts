import { createHash } from 'node:crypto';
import { posix } from 'node:path';

export const sha1 = (...parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest('hex');

const urlOf = (repo, rest) => `https://api.github.com/repos/${repo}/${rest}`;

export function contentEntry(repo, path, { type, sha, size = 0 }) {
  const url = urlOf(repo, `contents/${encodeURI(path)}`);
  const links = {
    git_url: null,
    html_url: null,
    download_url: null,
    _links: { self: url, git: null, html: null },
  };
  return { type, name: posix.basename(path), path, sha, size, url, ...links };
}

export function commitPayload(repo, { sha }) {
  const url = urlOf(repo, `commits/${sha}`);
  return {
    sha,
    url,
    node_id: `C_${sha}`,
    html_url: `https://github.com/${repo}/commit/${sha}`,
    comments_url: `${url}/comments`,
    author: null,
    committer: null,
    parents: [],
    commit: { url, author: null, committer: null, comment_count: 0, message: 'Merge', tree: { sha, url } },
  };
}
