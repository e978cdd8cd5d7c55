import { entryDoc } from '../../functions/src/features/lists/log';
import { writeAll } from './bulk';

/** Gives a new list a log as the first release stored it: with no checkpoint for costly patches. */
export function storeLog({ observer, clock }, { listId, authorId }, patches) {
  const entries = patches.map((operations, at) => {
    const [version, patch] = [at + 1, JSON.stringify(operations)];
    const origin = { authorId, requestId: `request-${version}`, createdAt: clock.now() };
    const entry = { version, patch, bytes: Buffer.byteLength(patch), ...origin };
    return [entryDoc(listId, version).path, entry];
  });
  return writeAll(observer, entries);
}
