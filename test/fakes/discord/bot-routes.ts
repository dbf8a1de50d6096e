// The routes that take the bot's token.
import { commandProblems, messageProblems } from './limits.ts';
import { APPLICATION_ID, BOT_USER, CHANNEL_TYPES, Refusal } from './world.ts';

const DAILY_LOGINS = 1000;

export function enforce(world, problems) {
  const found = [...problems];
  if (found.length > 0) throw world.violation(found.join('; '));
}

function visibleChannel(world, id) {
  const channel = world.channels.get(id);
  if (!channel) throw new Refusal(404, 10003, 'Unknown Channel');
  if (
    channel.botAbsent ||
    !channel.joined ||
    channel.kind === 'group-dm' ||
    !channel.permissions.includes('ViewChannel')
  ) {
    throw new Refusal(403, 50001, 'Missing Access');
  }
  return channel;
}

function postMessage(world, { params, body, files }) {
  const channel = visibleChannel(world, params.channel_id);
  const needed = [channel.kind.endsWith('thread') ? 'SendMessagesInThreads' : 'SendMessages'];
  if (body.embeds?.length) needed.push('EmbedLinks');
  if (files.length) needed.push('AttachFiles');
  if (!needed.every((name) => channel.permissions.includes(name))) {
    throw channel.kind === 'dm'
      ? new Refusal(403, 50007, 'Cannot send messages to this user')
      : new Refusal(403, 50013, 'Missing Permissions');
  }
  if (channel.locked) throw new Refusal(403, 160005, 'Thread is locked');
  enforce(
    world,
    messageProblems(
      body,
      files.map(({ name }) => name),
    ),
  );
  const message = (body.enforce_nonce && world.withNonce(body.nonce)) || world.store(channel, body);
  if (body.nonce) world.nonces.set(body.nonce, message);
  // Only this answer carries the nonce; later reads do not.
  return { ...message, nonce: body.nonce };
}

function listMessages(world, { params, query }) {
  const { permissions, messages } = visibleChannel(world, params.channel_id);
  const limit = Number(query.get('limit') ?? 50);
  if (!(limit >= 1 && limit <= 100)) throw world.violation(`limit ${limit} is outside 1 to 100`);
  if (!permissions.includes('ReadMessageHistory')) return [];
  const [before, after] = [query.get('before'), query.get('after')];
  const page = after
    ? messages.filter(({ id }) => BigInt(id) > BigInt(after)).slice(0, limit)
    : messages.filter(({ id }) => !before || BigInt(id) < BigInt(before)).slice(-limit);
  return page.reverse();
}

function putCommands(world, { params, body }) {
  if (params.application_id !== APPLICATION_ID) throw world.violation('not our application', 403, 50001);
  enforce(world, commandProblems(body));
  const supported = world.application.integration_types_config;
  if (body.some((command) => command.integration_types?.some((type) => !(type in supported)))) {
    throw new Refusal(400, 50035, 'Invalid Form Body');
  }
  const stamp = { application_id: APPLICATION_ID, version: world.nextId(), default_member_permissions: null };
  world.commands = body.map((command) => ({ id: world.nextId(), ...stamp, ...command }));
  return world.commands;
}

export function botRoutes(world, gateway) {
  return {
    'GET /gateway/bot': () => ({
      url: gateway.url,
      shards: gateway.shards,
      session_start_limit: {
        total: DAILY_LOGINS,
        remaining: Math.max(0, DAILY_LOGINS - gateway.logins),
        reset_after: 86_400_000,
        max_concurrency: 16,
      },
    }),
    'GET /applications/@me': () => ({
      id: APPLICATION_ID,
      name: BOT_USER.username,
      bot: BOT_USER,
      bot_require_code_grant: false,
      interactions_endpoint_url: null,
      ...world.application,
    }),
    'PUT /applications/{application_id}/commands': (request) => putCommands(world, request),
    'GET /channels/{channel_id}': ({ params }) => {
      const { id, kind, messages } = visibleChannel(world, params.channel_id);
      return { id, type: CHANNEL_TYPES[kind], flags: 0, last_message_id: messages.at(-1)?.id ?? null };
    },
    'GET /channels/{channel_id}/messages': (request) => listMessages(world, request),
    'POST /channels/{channel_id}/messages': (request) => postMessage(world, request),
  };
}
