import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands between a store and its server on loopback, as a network that can be `up`, `down` or `silent`. */
export async function aRelayTo(serverUrl: string) {
  const url = new URL(serverUrl);
  const serverPort = Number(url.port);
  const sockets = new Set();
  let state = 'up';
  const relay = createServer((near) => {
    if (state === 'down') return void near.destroy();
    const far = connect(serverPort, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('data', (chunk) => state === 'up' && to.write(chunk));
      from.on('error', () => {}).on('close', () => to.destroy());
    }
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  url.port = relay.address().port;
  function become(next: 'up' | 'down' | 'silent') {
    state = next;
    if (next !== 'silent') for (const socket of sockets) socket.destroy();
  }
  onTestFinished(() => {
    become('down');
    relay.close();
  });
  return { url: url.href, become };
}
