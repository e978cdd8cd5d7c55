import type { Collection } from '../../platform/collection';
import type { Row } from '../../platform/reader';
import type { Store } from '../../platform/store';
import { derive } from '../derivation';
import { entry, type Effect, type JobEffect } from '../effects';
import type { Declarations } from '../engine';
import type { Job } from '../jobs/job';
import { inspectAudience, inspectInbox } from './inspect';
import {
  partsOf,
  subscriptionsOf,
  type Delivered,
  type Item,
  type Layout,
  type Published,
  type ReaderDoc,
  type SubscriptionDoc,
} from './model';
import { readInbox, type InboxRequest } from './read';
import { tendReaders } from './readers';

/** `readers` has one id. The others have two: their owner's, then their document's. */
interface FanOutCollections<
  Data,
  O extends string,
  A extends string,
  I extends string,
  R extends string,
> {
  /** Each channel's items. */
  outbox: Collection<Published<Data>, O>;
  /** Each channel's readers. */
  audience: Collection<SubscriptionDoc, A>;
  /** Each reader's items. */
  inbox: Collection<Delivered<Data>, I>;
  readers: Collection<ReaderDoc, R>;
}

export interface FanOut<Data> {
  /** A `broadcast` item goes into no inbox: `read` fetches it from the outbox. */
  publish: (
    channelId: string,
    itemId: string,
    item: Data,
    options: { broadcast: boolean },
  ) => Effect[];
  subscribe: (channelId: string, readerId: string) => Effect[];
  read: (store: Store, request: InboxRequest) => Promise<Row<Data>[]>;
  /** The feature passes these on to the engine. */
  declarations: Required<Declarations>;
}

/**
 * Delivers each item of a channel to each of its readers, and takes it back when either goes.
 *
 * Both sides write their own entry first, then scan the other side's entries under a lock. So in
 * any order of events at least one side sees the other, and no delivery can slip in behind a
 * removal. Scanning facts instead would miss an item that was hidden and shown again between two
 * of its events.
 */
export function fanOut<
  Data extends Item,
  O extends string,
  A extends string,
  I extends string,
  R extends string,
>(collections: FanOutCollections<Data, O, A, I, R>): FanOut<Data> {
  const layout: Layout = {
    outbox: collections.outbox.pattern,
    audience: collections.audience.pattern,
    inbox: collections.inbox.pattern,
    readers: collections.readers.pattern,
  };
  const parts = partsOf(layout);
  const { outbox, audience, inbox } = parts;

  const job = (name: string[], run: Job, undo: Job | null = null): JobEffect => ({
    kind: 'job',
    key: JSON.stringify([inbox.pattern, ...name]),
    run,
    undo,
  });

  /** One job at a time per reader, so that a pause can never overtake a catch-up. */
  const upkeep = derive(collections.readers, ({ status, dueAt }, ids) => {
    const readerId = String(Object.values(ids)[0]);
    const rows = subscriptionsOf(parts, readerId);
    const run: Job =
      status === 'dormant'
        ? { type: 'update', rows, fields: { paused: true } }
        : { type: status === 'waking' ? 'wake' : 'trim', layout, readerId, dueAt };
    return [job(['upkeep'], run)];
  });

  return {
    publish(channelId, itemId, data, { broadcast }) {
      const item = { ...data, via: { channel: channelId, item: itemId }, broadcast };
      // Only a channel's first broadcast finds readers who don't know yet.
      const unaware = audience.underAt([channelId], ['broadcasts', '==', false]);
      const copies = inbox.all(['via.channel', '==', channelId], ['via.item', '==', itemId]);
      const run: Job = broadcast
        ? { type: 'update', rows: unaware, fields: { broadcasts: true } }
        : { type: 'deliver', layout, item };
      return [
        entry(outbox.docAt([channelId, itemId]), item),
        job(['publish', channelId, itemId], run, { type: 'delete', rows: copies }),
      ];
    },

    subscribe: (channelId, readerId) => [
      {
        kind: 'entry',
        path: audience.docAt([channelId, readerId]).path,
        data: { channelId, readerId },
        initially: { paused: false, broadcasts: false },
      },
      job(
        ['subscribe', channelId, readerId],
        { type: 'subscribe', layout, channelId, readerId },
        { type: 'delete', rows: inbox.underAt([readerId], ['via.channel', '==', channelId]) },
      ),
    ],

    read: (store, request) => readInbox(store, parts, request) as Promise<Row<Data>[]>,

    declarations: {
      collections: [
        collections.outbox,
        collections.audience,
        collections.inbox,
        collections.readers,
      ],
      derivations: [upkeep],
      inspections: [inspectAudience(layout), inspectInbox(layout)],
      chores: [tendReaders(parts)],
    },
  };
}
