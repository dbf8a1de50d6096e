import { z } from 'zod';

export const NOTES = { name: 'notes', schema: z.object({ text: z.string() }) };
export const COUNTS = { name: 'counts', schema: z.number() };

/** Long enough for a busy machine; it only catches a hang. */
export const PATIENTLY = { timeout: 30_000 };
