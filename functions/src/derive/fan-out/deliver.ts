// The jobs that put items into inboxes. Each locks what it scans: see `fanOut`.
import { feedLimits } from '../../config';
import type { Filter } from '../../platform/collection';
import { valuesPerFilter } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import { progressAfter, scanFrom, type PageContext, type Progress } from '../jobs/job';
import {
  asDelivered,
  partsOf,
  subscriptionsOf,
  type DeliverJob,
  type Parts,
  type Published,
  type ReaderDoc,
  type ReaderJob,
  type SubscribeJob,
} from './model';
import { newReader } from './readers';

/** One item, to each reader of its channel who is not dormant. */
export async function deliver(
  context: PageContext,
  { layout, item }: DeliverJob,
): Promise<Progress> {
  const { tx, pageSize } = context;
  const { audience, inbox } = partsOf(layout);
  const awake = audience.underAt([item.via.channel], ['paused', '==', false]);
  const readers = await tx.findIds(awake, scanFrom(context));

  const delivered = asDelivered(item);
  for (const { id } of readers) tx.set(inbox.docAt([id, item.via.item]), delivered);
  return progressAfter(readers, pageSize);
}

/** A channel's newest items, to a new reader. */
export async function subscribe(
  { tx, now }: Pick<PageContext, 'tx' | 'now'>,
  { layout, channelId, readerId }: Omit<SubscribeJob, 'type'>,
): Promise<Progress> {
  const parts = partsOf(layout);
  const subscriptionDoc = parts.audience.docAt([channelId, readerId]);
  const readerDoc = parts.readers.docAt([readerId]);
  const [subscription, stored, hasBroadcasts] = await Promise.all([
    tx.unlocked.get(subscriptionDoc),
    tx.peek(readerDoc),
    hasBroadcast(tx.unlocked, parts, channelId),
  ]);
  if (!subscription) return null;

  const reader = stored ?? newReader(now);
  const broadcasts = hasBroadcasts || subscription.broadcasts;
  if (subscription.paused || broadcasts !== subscription.broadcasts) {
    tx.update(subscriptionDoc, { paused: false, broadcasts });
  }

  const horizon = await catchUp(tx, parts, {
    readerId,
    reader,
    channelIds: broadcasts ? [] : [channelId],
  });
  if (!stored || horizon !== reader.horizon) tx.set(readerDoc, { ...reader, horizon });
  return null;
}

/** What a dormant reader has missed, from a few channels at a time. */
export async function wake(
  context: PageContext,
  { layout, readerId }: ReaderJob,
): Promise<Progress> {
  const { tx } = context;
  const parts = partsOf(layout);
  const readerDoc = parts.readers.docAt([readerId]);
  const limit = Math.min(context.pageSize, valuesPerFilter);
  const [reader, subscriptions] = await Promise.all([
    tx.peek(readerDoc),
    tx.find(subscriptionsOf(parts, readerId), { ...scanFrom(context), limit }),
  ]);
  if (!reader) return null;

  for (const row of subscriptions) if (row.data.paused) tx.update(row, { paused: false });
  const channelIds = subscriptions.flatMap(({ data }) => (data.broadcasts ? [] : [data.channelId]));
  const horizon = await catchUp(tx, parts, { readerId, reader, channelIds });

  const progress = progressAfter(subscriptions, limit);
  const isDone = progress === null && reader.status === 'waking';
  tx.update(readerDoc, { horizon, status: isDone ? 'active' : reader.status });
  return progress;
}

export async function hasBroadcast(
  docs: Reader,
  { outbox }: Parts,
  channelId: string,
): Promise<boolean> {
  const found = await docs.findIds(outbox.underAt([channelId], ['broadcast', '==', true]), {
    limit: 1,
  });
  return found.length > 0;
}

/** Delivers the newest items of some channels. Returns the horizon above which none is missing. */
async function catchUp(
  tx: PageContext['tx'],
  { outbox, inbox }: Parts,
  { readerId, reader, channelIds }: { readerId: string; reader: ReaderDoc; channelIds: string[] },
): Promise<ReaderDoc['horizon']> {
  const [only, second] = channelIds;
  if (only === undefined) return reader.horizon;

  const unseen: Filter<Published>[] = reader.horizon ? [['createdAt', '>', reader.horizon]] : [];
  const scan = {
    orderBy: ['createdAt', 'desc'] as ['createdAt', 'desc'],
    limit: feedLimits.backfill + 1,
  };
  const newest: Row<Published>[] = await (second === undefined
    ? tx.find(outbox.underAt([only], ...unseen), scan)
    : tx.find(outbox.all(['via.channel', 'in', channelIds], ...unseen), {
        ...scan,
        idField: 'via.item',
      }));

  for (const { id, data } of newest.slice(0, feedLimits.backfill)) {
    if (!data.broadcast) tx.set(inbox.docAt([readerId, id]), asDelivered(data));
  }
  return newest[feedLimits.backfill]?.data.createdAt ?? reader.horizon;
}
