import { rosterOf } from '../../functions/src/derive/fan-out/roster';
import { Collection } from '../../functions/src/platform/collection';

/** Writes many documents at once, as `[path, data]`. Through `observer`, no event is fired. */
export async function writeAll(db, documents) {
  for (let at = 0; at < documents.length; at += 500) {
    const batch = db.batch();
    for (const [path, data] of documents.slice(at, at + 500)) batch.set(db.doc(path), data);
    await batch.commit();
  }
}

export function times(count, make) {
  return Array.from({ length: count }, (_, n) => make(n));
}

export async function countOf(query) {
  return (await query.count().get()).data().count;
}

/** Writes what a delivery reads of each `[readerId, channelId]`, without the follows behind it. */
export function writeRosters(db, follows) {
  const parts = { roster: new Collection('users/{userId}/roster/{part}') };
  const rosters = {};
  for (const [readerId, channelId] of follows) {
    (rosters[rosterOf(parts, { channelId, readerId }).path] ??= { readerIds: [] }).readerIds.push(
      readerId,
    );
  }
  return writeAll(db, Object.entries(rosters));
}
