// Audits inboxes against outboxes and audiences, which the audit has compared with the facts.
import { idsInPath, type Filter } from '../../platform/collection';
import { isId } from '../../platform/ids';
import type { Documents } from '../../platform/reader';
import { inspectEntry } from '../audit/entries';
import {
  compare,
  inspection,
  scanSize,
  type Finding,
  type Inspection,
  type Mend,
} from '../audit/inspection';
import { hasBroadcast, subscribe } from './deliver';
import { asDelivered, partsOf, type Layout, type Parts, type Published } from './model';

/** Finds what a reader should have got. Going by subscription, it never looks below a horizon. */
export function inspectAudience(layout: Layout): Inspection {
  const parts = partsOf(layout);
  const { audience, outbox, inbox, readers } = parts;

  return inspection('deliveries', audience, async function* ({ docs }, { path, data }) {
    const [channelId = '', readerId = ''] = idsInPath(path);
    const readerDoc = readers.docAt([readerId]);
    const [reader, broadcasts] = await Promise.all([
      docs.get(readerDoc),
      data.broadcasts || hasBroadcast(docs, parts, channelId),
    ]);
    const mend: Mend = ({ store, now }) =>
      store.transact(async (tx) => {
        // No receipt guards this run, so the lock keeps it from landing after an unfollow.
        await tx.get({ path });
        await subscribe({ tx, now: now() }, { layout, channelId, readerId });
      });

    if (!reader) {
      yield { kind: 'missing', path: readerDoc.path, mend };
      return;
    }
    const expected = { paused: reader.status !== 'active' && data.paused, broadcasts };
    yield* compare(path, {
      expected,
      found: { paused: data.paused, broadcasts: data.broadcasts },
      mend,
    });
    if (broadcasts || reader.status !== 'active') return;

    const kept: Filter<Published>[] = reader.horizon ? [['createdAt', '>', reader.horizon]] : [];
    const items = outbox.underAt([channelId], ...kept);
    for await (const rows of docs.pages(items, {
      orderBy: ['createdAt', 'desc'],
      limit: scanSize,
    })) {
      const entries = rows.map(({ id }) => inbox.docAt([readerId, id]));
      const found = await Promise.all(entries.map((entry) => docs.get(entry)));
      for (const entry of entries.filter((_, at) => !found[at])) {
        yield { kind: 'missing', path: entry.path, mend: redeliver(parts, entry.path, channelId) };
      }
    }
  });
}

/** Finds what a reader has, and should not. */
export function inspectInbox(layout: Layout): Inspection {
  const parts = partsOf(layout);

  return inspection('entries', parts.inbox, async function* (scene, row): AsyncGenerator<Finding> {
    const channelId = row.data.via?.channel;
    if (typeof channelId !== 'string' || !isId(channelId)) {
      yield* inspectEntry(scene, row);
      return;
    }
    const item = await itemDue(scene.docs, parts, row.path, channelId);
    const mend = redeliver(parts, row.path, channelId);
    yield* compare(row.path, { expected: item && asDelivered(item), found: row.data, mend });
  });
}

function redeliver(parts: Parts, path: string, channelId: string): Mend {
  return ({ store }) =>
    store.transact(async (tx) => {
      const item = await itemDue(tx, parts, path, channelId);
      if (item) tx.set({ path }, asDelivered(item));
      else tx.delete({ path });
    });
}

async function itemDue(
  docs: Documents,
  { outbox, audience }: Parts,
  entryPath: string,
  channelId: string,
): Promise<Published | undefined> {
  const [readerId, itemId] = idsInPath(entryPath);
  const [item, subscription] = await Promise.all([
    docs.get(outbox.docAt([channelId, itemId])),
    docs.get(audience.docAt([channelId, readerId])),
  ]);
  return subscription && item;
}
