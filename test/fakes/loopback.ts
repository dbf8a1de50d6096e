import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';

type Handler = (request: IncomingMessage, response: ServerResponse, body: Buffer, url: URL) => unknown;

/** An HTTP server on 127.0.0.1. Pass the `port` of a closed one to restart it at the same address. */
export async function listenOnLoopback(handle: Handler, port = 0) {
  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => null);
    // A client that died mid-request sent nothing that a real server would act on.
    if (body)
      await handle(request, response, body, new URL(request.url ?? '/', `http://${request.headers.host}`));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const boundPort = server.address().port;
  return {
    server,
    port: boundPort,
    url: `http://127.0.0.1:${boundPort}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

export function sendJson(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}
