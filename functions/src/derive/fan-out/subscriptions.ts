// The jobs that start and stop deliveries to a reader.
import { valuesPerFilter } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { progressAfter, scanFrom, type PageContext, type Progress } from '../jobs/job';
import { catchUp } from './catch-up';
import {
  partsOf,
  subscriptionsOf,
  type Parts,
  type ReaderJob,
  type SubscriptionDoc,
  type SubscriptionJob,
} from './model';
import { newReader } from './readers';
import { join, leave, rosterOf } from './roster';

export async function subscribe(
  { tx, now, itemTypes }: Pick<PageContext, 'tx' | 'now' | 'itemTypes'>,
  { layout, channelId, readerId }: Omit<SubscriptionJob, 'type'>,
): Promise<Progress> {
  const parts = partsOf(layout);
  const readerDoc = parts.readers.docAt([readerId]);
  const [subscription, stored, hasBroadcasts] = await Promise.all([
    tx.unlocked.get(parts.audience.docAt([channelId, readerId])),
    tx.peek(readerDoc),
    hasBroadcast(tx.unlocked, parts, channelId),
  ]);
  if (!subscription) return null;

  const reader = stored ?? newReader(now);
  const isEnrolled = await enrol(tx, parts, subscription, hasBroadcasts);
  const caughtUp = await catchUp({ tx, itemTypes }, parts, {
    readerId,
    reader,
    channelIds: isEnrolled ? [channelId] : [],
  });
  if (caughtUp !== stored) tx.set(readerDoc, caughtUp);
  return null;
}

/** Leaves the roster in a commit of its own, so that the sweep comes after the last delivery. */
export async function unsubscribe(
  { tx, pageSize }: PageContext,
  job: SubscriptionJob,
): Promise<Progress> {
  const parts = partsOf(job.layout);
  const rosterDoc = rosterOf(parts, job);
  if (await leave(tx, rosterDoc, job.readerId)) return rosterDoc.path;

  const fromChannel = parts.inbox.underAt([job.readerId], ['via.channel', '==', job.channelId]);
  const rows = await tx.unlocked.findIds(fromChannel, { limit: pageSize });
  for (const row of rows) tx.delete(row);
  return progressAfter(rows, pageSize);
}

export async function pause(
  context: PageContext,
  { layout, readerId }: ReaderJob,
): Promise<Progress> {
  const { tx, pageSize } = context;
  const parts = partsOf(layout);
  // Each leave reads a part of a roster, which may be 30 kB.
  const limit = Math.min(pageSize, 100);
  const rows = await tx.unlocked.find(subscriptionsOf(parts, readerId), {
    ...scanFrom(context),
    limit,
  });
  await Promise.all(rows.map(({ data }) => leave(tx, rosterOf(parts, data), readerId)));
  return progressAfter(rows, limit);
}

/** Delivers what a dormant reader has missed, from a few channels at a time. */
export async function wake(
  context: PageContext,
  { layout, readerId }: ReaderJob,
): Promise<Progress> {
  const { tx, pageSize } = context;
  const parts = partsOf(layout);
  const readerDoc = parts.readers.docAt([readerId]);
  const limit = Math.min(pageSize, valuesPerFilter);
  const [reader, rows] = await Promise.all([
    tx.peek(readerDoc),
    tx.find(subscriptionsOf(parts, readerId), { ...scanFrom(context), limit }),
  ]);
  if (!reader) return null;

  const enrolled = await Promise.all(rows.map(({ data }) => enrol(tx, parts, data)));
  const channelIds = rows.filter((_, at) => enrolled[at]).map(({ data }) => data.channelId);
  const caughtUp = await catchUp(context, parts, { readerId, reader, channelIds });

  const progress = progressAfter(rows, limit);
  const isDone = progress === null && reader.status === 'waking';
  tx.set(readerDoc, { ...caughtUp, status: isDone ? 'active' : reader.status });
  return progress;
}

export async function hasBroadcast(
  docs: Reader,
  { outbox }: Parts,
  channelId: string,
): Promise<boolean> {
  const broadcast = outbox.underAt([channelId], ['broadcast', '==', true]);
  return (await docs.findIds(broadcast, { limit: 1 })).length > 0;
}

/** Puts a reader on the roster, or else sends them to the outbox. Returns whether they are on it. */
async function enrol(
  tx: Transaction,
  parts: Parts,
  subscription: SubscriptionDoc,
  hasBroadcasts = false,
): Promise<boolean> {
  const { channelId, readerId, broadcasts } = subscription;
  if (broadcasts) return false;
  if (!hasBroadcasts && (await join(tx, parts, subscription))) return true;
  tx.update(parts.audience.docAt([channelId, readerId]), { broadcasts: true });
  return false;
}
