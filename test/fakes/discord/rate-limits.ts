const GLOBAL = { requests: 50, ms: 1000 };
const PER_CHANNEL = { requests: 5, ms: 5000 };

export function tooManyRequests(retryAfterMs, global = false) {
  return {
    status: 429,
    body: { message: 'You are being rate limited.', retry_after: retryAfterMs / 1000, global },
    headers: {
      'retry-after': String(Math.ceil(retryAfterMs / 1000)),
      'x-ratelimit-scope': global ? 'global' : 'user',
      ...(global && { 'x-ratelimit-global': 'true' }),
    },
  };
}

/** 50 requests in any second, and 5 in 5 seconds for each route of a channel. They run on real time. */
export function createRateLimits() {
  const recent = [];
  const buckets = new Map();

  function admitToBucket(route, channelId, now) {
    const key = `${route} ${channelId}`;
    if (!(buckets.get(key)?.resetAt > now)) buckets.set(key, { used: 0, resetAt: now + PER_CHANNEL.ms });
    const bucket = buckets.get(key);
    bucket.used++;
    const headers = {
      'x-ratelimit-bucket': Buffer.from(route).toString('hex'),
      'x-ratelimit-limit': String(PER_CHANNEL.requests),
      'x-ratelimit-remaining': String(Math.max(0, PER_CHANNEL.requests - bucket.used)),
      'x-ratelimit-reset-after': ((bucket.resetAt - now) / 1000).toFixed(3),
    };
    return {
      headers,
      refusal: bucket.used > PER_CHANNEL.requests ? tooManyRequests(bucket.resetAt - now) : null,
    };
  }

  return function admit(route, channelId) {
    const now = performance.now();
    while (recent[0] <= now - GLOBAL.ms) recent.shift();
    if (recent.length >= GLOBAL.requests)
      return { refusal: tooManyRequests(recent[0] + GLOBAL.ms - now, true) };
    recent.push(now);
    return channelId ? admitToBucket(route, channelId, now) : {};
  };
}
