import { profileLimits } from '../../config';
import { json } from '../../platform/fields';
import { isReservedName } from '../../platform/ids';
import { byteLength, isObject, type JsonObject } from '../../platform/json';

/** Stored as a Firestore map, so that values keep their types for clients that read it directly. */
export const metadata = json<JsonObject>({
  maxBytes: profileLimits.metadataBytes,
  maxDepth: profileLimits.metadataDepth,
  memberProblem: unstorable,
}).refine(isObject, 'must be an object');

function unstorable(key: string | number, value: unknown): string | undefined {
  if (typeof key === 'number') {
    return Array.isArray(value) ? 'cannot be an array directly inside an array' : undefined;
  }
  if (key === '' || byteLength(key) > profileLimits.metadataKeyBytes) {
    return `must be a key of 1 to ${profileLimits.metadataKeyBytes} bytes`;
  }
  return isReservedName(key) ? 'is a key that Firestore reserves' : undefined;
}
