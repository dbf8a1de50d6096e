import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { listenOnLoopback, sendJson } from '../loopback.ts';
import { queryProblem, replyProblem } from './schema.ts';

const HOUR = 3_600_000;
const DEEPEST_ITEM = 1000;

export type Fault = 'down' | 'slow' | 'html' | '502' | '429' | 'dropped' | '404';

/** One of `json` (checked against GitHub's description), `list` (paged, then checked) and `raw`. */
export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  list?: unknown[];
  /** Turns each item of the page into JSON. */
  render?: (item: unknown) => unknown;
  raw?: string | Uint8Array;
}

export type Route = (request: {
  params: Record<string, string>;
  query: URLSearchParams;
  headers;
}) => Reply | undefined;

export const failure = (status: number, message: string, headers = {}): Reply => ({
  status,
  headers,
  json: { message, documentation_url: 'https://docs.github.com/rest' },
});

function patternOf(template: string) {
  const group = (_, name) =>
    `(?<${name}>${name === 'path' ? '.*' : name.endsWith('number') ? '\\d+' : '[^/]+'})`;
  return new RegExp(`^${template.replace(/\{(\w+)\}/g, group)}$`);
}

/** As on GitHub, a deep page is served only to one who follows `Link`, which carries a cursor. */
function paged(
  { list, render = (item) => item }: Reply,
  url: URL,
  hasCursor: boolean,
  largestPage: number,
): Reply {
  const size = Math.min(Number(url.searchParams.get('per_page') ?? 30), largestPage);
  const page = Number(url.searchParams.get('page') ?? 1);
  if (page * size > DEEPEST_ITEM && !hasCursor) return failure(422, 'Use cursor based pagination');
  const next = new URL(url);
  next.searchParams.set('page', String(page + 1));
  next.searchParams.set('after', btoa(`cursor:${page * size}`));
  return {
    json: list.slice((page - 1) * size, page * size).map(render),
    headers: page * size < list.length ? { link: `<${next}>; rel="next"` } : {},
  };
}

/** GitHub's manners without its data: tokens, quotas, paging, ETags and faults. */
export async function startGithubServer({ clock, token, port }) {
  const routes = [];
  let faults = [];
  const windows = new Map();

  function quotaOf(authorized: boolean) {
    if (!(windows.get(authorized)?.resetsAt > clock().getTime())) {
      const resetsAt = Math.floor(clock().getTime() / 1000) * 1000 + HOUR;
      windows.set(authorized, { limit: authorized ? 5000 : 60, used: 0, resetsAt });
    }
    return windows.get(authorized);
  }

  function routed(request, url: URL): Reply {
    const hasCursor = url.searchParams.has('after');
    url.searchParams.delete('after');
    for (const { template, pattern, handle } of routes) {
      const match = request.method === 'GET' && pattern.exec(decodeURIComponent(url.pathname));
      if (!match) continue;
      let problem = queryProblem(template, url.searchParams);
      if (!problem) {
        for (const name of server.ignoredParameters) url.searchParams.delete(name);
        let reply = handle({
          params: { ...match.groups },
          query: url.searchParams,
          headers: request.headers,
        });
        if (!reply) continue;
        if (reply.list) reply = paged(reply, url, hasCursor, server.largestPage);
        if (reply.json !== undefined && !reply.status) problem = replyProblem(template, reply.json);
        if (!problem) return reply;
      }
      server.violations.push(problem);
      return failure(422, problem);
    }
    return failure(404, 'Not Found');
  }

  function answer(request, url: URL, fault?: Fault): Reply {
    const { authorization } = request.headers;
    if (!request.headers['user-agent']) return failure(403, 'A User-Agent header is required');
    if (authorization && authorization.replace(/^(token|bearer) /i, '') !== token) {
      return failure(401, 'Bad credentials');
    }
    if (fault === 'html') return { raw: '<h1>Sign in</h1>', headers: { 'content-type': 'text/html' } };
    if (fault === '502') return failure(502, 'Server Error');
    if (fault === '429')
      return failure(429, 'You have exceeded a secondary rate limit', { 'retry-after': '1' });
    const quota = quotaOf(Boolean(authorization));
    const isFree = url.pathname === '/rate_limit';
    const isSpent = quota.used >= quota.limit && !isFree;
    let reply = isSpent
      ? failure(403, 'API rate limit exceeded')
      : fault === '404'
        ? failure(404, 'Not Found')
        : routed(request, url);
    if (!reply.status) {
      const etag = `W/"${createHash('sha1')
        .update(reply.raw ?? JSON.stringify(reply.json))
        .digest('hex')}"`;
      if (request.headers['if-none-match'] === etag) reply = { status: 304, raw: '' };
      reply = { ...reply, headers: { ...reply.headers, etag } };
    }
    if (!isSpent && !isFree && !(reply.status === 304 && authorization)) quota.used++;
    const headers = {
      'x-ratelimit-limit': quota.limit,
      'x-ratelimit-remaining': quota.limit - quota.used,
      'x-ratelimit-reset': quota.resetsAt / 1000,
    };
    return { ...reply, headers: { ...headers, ...reply.headers } };
  }

  const listener = await listenOnLoopback(async (request, response, _body, url) => {
    const seen = { path: url.pathname, url: request.url, at: clock(), headers: request.headers, status: 0 };
    server.requests.push(seen);
    await server.beforeReply?.(seen);
    const armed = faults.find(({ times, match }) => times > 0 && match.test(request.url));
    if (armed) armed.times--;
    if (armed?.fault === 'down') return request.socket.destroy();
    if (armed?.fault === 'slow') await delay(armed.delayMs, undefined, { ref: false });
    const { status = 200, json, raw, headers: own } = answer(request, url, armed?.fault);
    const headers = { date: clock().toUTCString(), ...own };
    seen.status = status;
    if (armed?.fault === 'dropped') {
      return response
        .writeHead(200, { ...headers, 'content-length': 1000 })
        .write('[', () => response.destroy());
    }
    if (raw === undefined) return sendJson(response, status, json, headers);
    response.writeHead(status, { 'content-type': 'application/vnd.github.raw+json', ...headers }).end(raw);
  }, port);

  const server = {
    url: listener.url,
    port: listener.port,
    requests: [],
    /** Requests and replies that do not fit GitHub's description. `close` throws if there are any. */
    violations: [],
    largestPage: 100,
    /** For a GitHub that knows less than the real one, such as `['sort']`. */
    ignoredParameters: [],
    /** Set it to change things in the middle of a poll. */
    beforeReply: undefined,
    /** `template` is a path of GitHub's description. A route that returns nothing leaves it to the others. */
    route(template: string, handle: Route) {
      routes.unshift({ template, pattern: patternOf(template), handle });
    },
    /** `down` closes the connection unanswered, `dropped` in the middle of the body. Lasts until `heal`. */
    fail(fault: Fault, { times = Number.POSITIVE_INFINITY, match = /./, delayMs = 60_000 } = {}) {
      faults.push({ fault, times, match, delayMs });
    },
    heal() {
      faults = [];
    },
    /** Leaves this many requests until the hour is over, with a token and without. */
    setRemaining(remaining: number) {
      for (const quota of [quotaOf(true), quotaOf(false)]) quota.used = Math.max(0, quota.limit - remaining);
    },
    async close() {
      await listener.close();
      if (server.violations.length > 0) throw new Error(`not as on GitHub: ${server.violations.join('; ')}`);
    },
  };

  server.route('/rate_limit', ({ headers }) => {
    const { limit, used, resetsAt } = quotaOf(Boolean(headers.authorization));
    const rate = { limit, used, remaining: limit - used, reset: resetsAt / 1000 };
    return { json: { rate, resources: { core: rate, search: rate } } };
  });
  return server;
}
