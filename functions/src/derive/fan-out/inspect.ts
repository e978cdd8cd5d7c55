// Audits inboxes against outboxes and audiences, which the audit has compared with the facts.
import { idsInPath } from '../../platform/collection';
import { isId } from '../../platform/ids';
import type { Scan } from '../../platform/query';
import type { Documents, Reader, Row } from '../../platform/reader';
import { inspectEntry } from '../audit/entries';
import {
  compare,
  inspection,
  scanSize,
  type Finding,
  type Inspection,
  type Mend,
} from '../audit/inspection';
import {
  asDelivered,
  partsOf,
  type Layout,
  type Parts,
  type Published,
  type ReaderDoc,
} from './model';
import { aboveHorizon, forTypes, isAboveHorizon } from './readers';
import { leave, rosterOf } from './roster';
import { hasBroadcast, subscribe } from './subscriptions';

/** Finds readers who are still delivered to, though they have left. */
export function inspectRoster({ roster, audience }: Parts): Inspection {
  return inspection('readers', roster, async function* ({ docs }, row): AsyncGenerator<Finding> {
    const [channelId] = idsInPath(row.path);
    // A few at a time, because a whole page of rosters is inspected at once.
    for (let at = 0; at < row.data.readerIds.length; at += 50) {
      const readerIds = row.data.readerIds.slice(at, at + 50);
      const found = await Promise.all(
        readerIds.map((id) => docs.get(audience.docAt([channelId, id]))),
      );

      for (const readerId of readerIds.filter((_, index) => !found[index])) {
        const mend: Mend = ({ store }) =>
          store.transact(async (tx) => {
            if (!(await tx.get(audience.docAt([channelId, readerId]))))
              await leave(tx, row, readerId);
          });
        yield {
          kind: 'orphaned',
          path: row.path,
          detail: `it lists ${readerId}`,
          state: readerId,
          mend,
        };
      }
    }
  });
}

/** Finds what a reader should have got. Going by subscription, it never looks below a horizon. */
export function inspectAudience(layout: Layout): Inspection {
  const parts = partsOf(layout);
  const { audience, outbox, inbox, readers } = parts;

  return inspection('deliveries', audience, async function* ({ docs, registry }, { path, data }) {
    const { itemTypes } = registry;
    const [channelId = '', readerId = ''] = idsInPath(path);
    const readerDoc = readers.docAt([readerId]);
    const rosterDoc = rosterOf(parts, { channelId, readerId });
    const [reader, roster, broadcasts] = await Promise.all([
      docs.get(readerDoc),
      docs.get(rosterDoc),
      data.broadcasts || hasBroadcast(docs, parts, channelId),
    ]);
    const mend: Mend = ({ store, now }) =>
      store.transact(async (tx) => {
        // No receipt guards this run, so the lock keeps it from landing after an unfollow.
        await tx.get({ path });
        await subscribe({ tx, now: now(), itemTypes }, { layout, channelId, readerId });
      });

    if (!reader) {
      yield { kind: 'missing', path: readerDoc.path, mend };
      return;
    }
    if (broadcasts !== data.broadcasts) {
      yield {
        kind: 'wrong',
        path,
        field: 'broadcasts',
        expected: broadcasts,
        found: data.broadcasts,
        mend,
      };
    }
    if (broadcasts || reader.status !== 'active') return;
    if (!roster?.readerIds.includes(readerId)) {
      yield { kind: 'missing', path: rosterDoc.path, detail: `it lacks ${readerId}`, mend };
    }

    for await (const rows of itemsKept(docs, { outbox, channelId, reader, itemTypes })) {
      const entries = rows.map(({ id }) => inbox.docAt([readerId, id]));
      const found = await Promise.all(entries.map((entry) => docs.get(entry)));
      for (const entry of entries.filter((_, at) => !found[at])) {
        yield { kind: 'missing', path: entry.path, mend: redeliver(parts, entry.path, channelId) };
      }
    }
  });
}

/** A channel's items that lie above the reader's horizon, or above that of their type. */
async function* itemsKept(
  docs: Reader,
  {
    outbox,
    channelId,
    reader,
    itemTypes,
  }: Pick<Parts, 'outbox'> & { channelId: string; reader: ReaderDoc; itemTypes: string[] },
): AsyncGenerator<Row<Published>[]> {
  const scan: Scan<Published> = { orderBy: ['createdAt', 'desc'], limit: scanSize };
  yield* docs.pages(outbox.underAt([channelId], ...aboveHorizon(reader)), scan);
  for (const type of reader.horizon ? itemTypes : []) {
    const ofType = outbox.underAt(
      [channelId],
      ['type', '==', type],
      ...aboveHorizon(forTypes(reader, [type])),
    );
    for await (const rows of docs.pages(ofType, scan)) {
      yield rows.filter(({ data }) => !isAboveHorizon(data.createdAt, reader));
    }
  }
}

/** Finds what a reader has, and should not. */
export function inspectInbox(layout: Layout): Inspection {
  const parts = partsOf(layout);

  return inspection('entries', parts.inbox, async function* (view, row): AsyncGenerator<Finding> {
    const channelId = row.data.via?.channel;
    if (typeof channelId !== 'string' || !isId(channelId)) {
      yield* inspectEntry(view, row);
      return;
    }
    const item = await itemDue(view.docs, parts, row.path, channelId);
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
