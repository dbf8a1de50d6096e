export class TooLargeError extends Error {
  constructor(limit: number) {
    super(`it is larger than the limit of ${limit.toLocaleString('en')} bytes`);
  }
}

/** Passes a download on, and stops it as soon as it exceeds the limit, whatever length it declared. */
export async function* capped(chunks: AsyncIterable<Uint8Array>, limit: number): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw new TooLargeError(limit);
    yield chunk;
  }
}
