/** A failure whose message is written for the person who asked, and is safe to show in a chat. */
export class UserError extends Error {}

/** Wrong arguments or settings; the executable exits with status 2. */
export class UsageError extends UserError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and most drivers put on their errors, such as `ENOENT`. */
export function codeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}
