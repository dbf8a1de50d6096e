import { WebSocketServer } from 'ws';
import { APPLICATION_ID, BOT_USER } from './world.ts';

const OP = {
  dispatch: 0,
  heartbeat: 1,
  identify: 2,
  resume: 6,
  invalidSession: 9,
  hello: 10,
  heartbeatAck: 11,
};
/** Members, presences and message content. */
const PRIVILEGED_INTENTS = (1 << 1) | (1 << 8) | (1 << 15);

export function createGateway(world, shards) {
  const server = new WebSocketServer({ noServer: true });
  /** By shard. A session outlives its socket, and keeps its events for a resume. */
  const sessions = new Map();
  const send = (socket, op, d, more = {}) => socket?.send(JSON.stringify({ op, d, ...more }));

  function dispatch(session, t, d) {
    const s = ++session.sequence;
    session.events = [...session.events.slice(-99), { t, d, s }];
    send(session.socket, OP.dispatch, d, { t, s });
  }

  function identify(socket, { token, intents, shard = [0, 1] }) {
    gateway.logins++;
    if (token !== world.token) return socket.close(4004);
    if (shard[1] < shards) return socket.close(4011);
    if (intents & PRIVILEGED_INTENTS) {
      world.violation('the bot asked for a privileged intent');
      return socket.close(4014);
    }
    const session = { id: world.nextId(), socket, sequence: 0, events: [] };
    sessions.set(shard[0], session);
    dispatch(session, 'READY', {
      v: 10,
      user: BOT_USER,
      application: { id: APPLICATION_ID, flags: 0 },
      guilds: [],
      shard,
      session_id: session.id,
      resume_gateway_url: gateway.url,
    });
  }

  function resume(socket, { token, session_id, seq }) {
    if (token !== world.token) return socket.close(4004);
    const session = [...sessions.values()].find(({ id }) => id === session_id);
    if (!session) return send(socket, OP.invalidSession, false);
    session.socket = socket;
    for (const { t, d, s } of session.events) if (s > seq) send(socket, OP.dispatch, d, { t, s });
    dispatch(session, 'RESUMED', {});
  }

  function greet(socket) {
    socket.on('error', () => {});
    socket.on('message', (data) => {
      const { op, d } = JSON.parse(data);
      if (op === OP.heartbeat) send(socket, OP.heartbeatAck);
      if (op === OP.identify) identify(socket, d);
      if (op === OP.resume) resume(socket, d);
    });
    send(socket, OP.hello, { heartbeat_interval: 41_250 });
  }

  const gateway = {
    url: '',
    shards,
    logins: 0,
    /** While true, new connections are answered with a 502. */
    down: false,

    upgrade(request, socket, head) {
      if (gateway.down) socket.on('error', () => {}).end('HTTP/1.1 502 Bad Gateway\r\n\r\n');
      else server.handleUpgrade(request, socket, head, greet);
    },
    connected: () => [...sessions.values()].filter(({ socket }) => socket.readyState === 1).length === shards,

    /** Returns a function that turns interactions back to the bot now logged in, after another has followed it. */
    bookmark() {
      const current = [...sessions];
      return () => {
        for (const [shard, session] of current) sessions.set(shard, session);
      };
    },

    deliver(interaction) {
      const session = sessions.get(Number((BigInt(interaction.guild_id ?? 0) >> 22n) % BigInt(shards)));
      if (!session) throw new Error('the bot is not logged in; await discord.ready() first');
      dispatch(session, 'INTERACTION_CREATE', interaction);
    },

    /** Cuts every connection, or closes it with `code`. Unless `resumable`, the bot has to log in again. */
    drop({ code, resumable = true } = {}) {
      if (!resumable) sessions.clear();
      for (const socket of server.clients) code ? socket.close(code) : socket.terminate();
    },
  };
  return gateway;
}
