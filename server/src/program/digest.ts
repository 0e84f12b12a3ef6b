import { createHash } from 'node:crypto';

/** Short, and safe in a file's name. */
export function digestOf(text: string | Uint8Array): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}
