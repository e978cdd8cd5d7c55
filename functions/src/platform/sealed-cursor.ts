// A cursor that stops at a row which the caller may not see is encrypted, since it names that row.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { badCursor } from './cursor';
import { loadSecret } from './format';
import type { Documents } from './reader';

/** No plain cursor starts like this: in base64, it stands for a byte that is not text. */
const prefix = '_';
const [algorithm, nonceBytes, tagBytes] = ['aes-256-gcm', 12, 16] as const;

/** Or its length would tell that of a tag. */
const paddedTo = 128;

export async function seal(docs: Documents, cursor: string): Promise<string> {
  const nonce = randomBytes(nonceBytes);
  const cipher = createCipheriv(algorithm, await loadSecret(docs), nonce);
  const padded = cursor.padEnd(Math.ceil(cursor.length / paddedTo) * paddedTo);
  const secret = [cipher.update(padded), cipher.final()];
  return prefix + Buffer.concat([nonce, cipher.getAuthTag(), ...secret]).toString('base64url');
}

/** A plain cursor comes back as it is. */
export async function unseal(docs: Documents, cursor: string): Promise<string> {
  if (!cursor.startsWith(prefix)) return cursor;
  const bytes = Buffer.from(cursor.slice(prefix.length), 'base64url');
  const start = nonceBytes + tagBytes;
  if (bytes.length <= start) throw badCursor();

  const decipher = createDecipheriv(
    algorithm,
    await loadSecret(docs),
    bytes.subarray(0, nonceBytes),
  );
  const padded = decipher
    .setAuthTag(bytes.subarray(nonceBytes, start))
    .update(bytes.subarray(start));
  try {
    decipher.final();
  } catch (cause) {
    throw Object.assign(badCursor(), { cause });
  }
  return padded.toString().trimEnd();
}
