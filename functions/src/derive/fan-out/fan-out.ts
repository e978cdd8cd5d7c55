import type { Timestamp } from 'firebase-admin/firestore';
import type { Collection, CollectionInfo, Selection } from '../../platform/collection';
import { index, indexAcross, type Index } from '../../platform/indexes';
import { needsNoErasing, owned, type PersonalData } from '../../platform/personal-data';
import type { Reader } from '../../platform/reader';
import type { Store } from '../../platform/store';
import type { Transaction } from '../../platform/transaction';
import { derive } from '../derivation';
import { entry, type Effect, type JobEffect } from '../effects';
import type { Declarations } from '../engine';
import type { Job } from '../jobs/job';
import { channelsInSets, inChannelSet, listedChannels } from './channels';
import { inspectAudience, inspectInbox, inspectRoster } from './inspect';
import { partsOf, type Delivered, type Item, type Layout } from './model';
import { InboxVisit } from './read';
import { changeTags, tendReaders } from './readers';

export interface FanOut<Data extends Item> {
  inbox: Collection<Delivered<Data>>;
  outbox: CollectionInfo;
  audience: CollectionInfo;
  /** A `broadcast` item goes into no inbox: a visit fetches it from the outbox. */
  publish: (
    channelId: string,
    itemId: string,
    item: Data,
    options: { broadcast: boolean },
  ) => Effect[];
  /** For a field that an item has lost. Delivering it again would miss the copies of dormant readers. */
  unset: (channelId: string, itemId: string, field: keyof Data & string) => Effect;
  subscribe: (channelId: string, readerId: string) => Effect[];
  visit: (store: Store, readerId: string, now: Timestamp, types?: string[]) => InboxVisit<Data>;
  /** A reader's channels, or `undefined` if they would take a read each. */
  listedChannels: (docs: Reader, readerId: string) => Promise<string[] | undefined>;
  /** Most of a reader's channels, and maybe one that they have just left, in up to four reads. */
  likelyChannels: (docs: Reader, readerId: string) => Promise<string[]>;
  /** Gives the reader's tags as `change` leaves them. */
  changeTags: (
    tx: Transaction,
    readerId: string,
    now: Timestamp,
    change: (tags: string[]) => string[],
  ) => Promise<string[]>;
  /** The feature passes these on to the engine. */
  declarations: Required<Omit<Declarations, 'jobs' | 'reactions' | 'itemTypes'>>;
  /** For a fan-out whose readers are users. */
  personalData: PersonalData[];
  indexes: Index[];
  /** For visits that ask for some types. */
  typeIndexes: Index[];
}

/**
 * Delivers each item of a channel to each of its readers, and takes it back when either goes.
 *
 * An item enters the outbox first, and its delivery then locks the roster. A reader enters the
 * roster in a transaction that locks the outbox. So in any order of events at least one side sees
 * the other, and no delivery can slip in behind a removal. Scanning facts instead would miss an item
 * that was hidden and shown again between two of its events.
 */
export function fanOut<Data extends Item>(layout: Layout): FanOut<Data> {
  const parts = partsOf(layout);
  const { outbox, audience, roster, inbox, readers, channelSets } = parts;

  const job = (name: string[], run: Job, undo: Job | null = null): JobEffect => ({
    kind: 'job',
    key: JSON.stringify([inbox.pattern, ...name]),
    run,
    undo,
  });

  const copiesOf = (channelId: string, itemId: string): Selection =>
    inbox.all(['via.channel', '==', channelId], ['via.item', '==', itemId]);

  /** One job at a time per reader, so that a pause can never overtake a catch-up. */
  const upkeep = derive(readers, ({ status, dueAt }, ids) => {
    const type = ({ dormant: 'pause', waking: 'wake', active: 'trim' } as const)[status];
    return [job(['upkeep'], { type, layout, readerId: String(Object.values(ids)[0]), dueAt })];
  });

  return {
    inbox: inbox as Collection<Delivered<Data>>,
    outbox,
    audience,

    publish(channelId, itemId, data, { broadcast }) {
      const item = { ...data, via: { channel: channelId, item: itemId }, broadcast };
      // Only a channel's first broadcast finds readers who don't know yet.
      const unaware = audience.underAt([channelId], ['broadcasts', '==', false]);
      const copies = copiesOf(channelId, itemId);
      const run: Job = broadcast
        ? { type: 'update', rows: unaware, fields: { broadcasts: true } }
        : { type: 'deliver', layout, item };
      return [
        entry(outbox.docAt([channelId, itemId]), item),
        job(['publish', channelId, itemId], run, { type: 'delete', rows: copies }),
      ];
    },

    unset: (channelId, itemId, field) =>
      job(['unset', channelId, itemId, field], {
        type: 'unset',
        rows: copiesOf(channelId, itemId),
        field,
      }),

    subscribe: (channelId, readerId) => [
      {
        kind: 'entry',
        path: audience.docAt([channelId, readerId]).path,
        data: { channelId, readerId },
        initially: { broadcasts: false },
      },
      inChannelSet(parts, channelId, readerId),
      job(
        ['subscribe', channelId, readerId],
        { type: 'subscribe', layout, channelId, readerId },
        { type: 'unsubscribe', layout, channelId, readerId },
      ),
    ],

    visit: (store, readerId, now, types) => new InboxVisit(store, parts, readerId, now, types),
    listedChannels: (docs, readerId) => listedChannels(docs, parts, readerId),
    likelyChannels: (docs, readerId) => channelsInSets(docs, parts, readerId),
    changeTags: (tx, readerId, now, change) =>
      changeTags(tx, readers.docAt([readerId]), now, change),

    personalData: [
      owned(readers, (userId) => readers.docAt([userId]), {
        present: ({ data: { tags } }) => (tags?.length ? { tags } : undefined),
      }),
      needsNoErasing(roster, 'A reader leaves it with their subscription.'),
    ],

    indexes: [
      index(outbox, 'broadcast'),
      index(outbox, 'createdAt desc'),
      indexAcross(outbox, 'via.channel', 'createdAt desc', 'via.item desc'),
      index(audience, 'broadcasts'),
      indexAcross(audience, 'readerId'),
      indexAcross(audience, 'broadcasts', 'readerId'),
      index(inbox, 'createdAt desc'),
      index(inbox, 'via.channel'),
      index(inbox, 'delivered', 'createdAt'),
      indexAcross(inbox, 'via.channel', 'via.item'),
      index(readers, 'lane', 'dueAt'),
    ],
    typeIndexes: [
      index(inbox, 'type', 'createdAt desc'),
      index(outbox, 'type', 'createdAt desc'),
      indexAcross(outbox, 'type', 'via.channel', 'createdAt desc', 'via.item desc'),
    ],
    declarations: {
      collections: [outbox, audience, roster, inbox, readers, channelSets],
      derivations: [upkeep],
      inspections: [inspectRoster(parts), inspectAudience(layout), inspectInbox(layout)],
      chores: [tendReaders(parts)],
    },
  };
}
