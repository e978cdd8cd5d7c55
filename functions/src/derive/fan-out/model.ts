// The documents of a fan-out. docs/architecture.md explains how they work together.
import type { Timestamp } from 'firebase-admin/firestore';
import { Collection, type Selection } from '../../platform/collection';

export interface Item {
  createdAt: Timestamp;
}

interface Via {
  via: { channel: string; item: string };
}

/** An item in its channel's outbox. One that is `broadcast` is never delivered. */
export type Published<Data = Item> = Data & Via & { broadcast: boolean };

/** An item in an inbox. An entry of other origin lacks the extra fields, and is never trimmed. */
export type Delivered<Data = Item> = Data & Partial<Via> & { delivered?: true };

export interface SubscriptionDoc {
  channelId: string;
  readerId: string;
  /** The reader is dormant, so deliveries skip them. */
  paused: boolean;
  /** The channel has broadcast something, so the reader must look into its outbox. */
  broadcasts: boolean;
}

export interface ReaderDoc {
  /** Only an active reader's inbox is complete. */
  status: 'active' | 'dormant' | 'waking';
  /** The inbox holds every delivered item that is newer than this. It only ever rises. */
  horizon: Timestamp | null;
  visitedAt: Timestamp;
  /** When the nightly chore next looks at this reader; `null` while dormant. */
  dueAt: Timestamp | null;
  /** Spreads the index on `dueAt`. */
  lane: number;
}

/** The patterns of a fan-out's collections, as a job stores them. */
export type Layout = Record<'outbox' | 'audience' | 'inbox' | 'readers', string>;

export interface Parts {
  outbox: Collection<Published>;
  audience: Collection<SubscriptionDoc>;
  inbox: Collection<Delivered>;
  readers: Collection<ReaderDoc>;
}

export function partsOf({ outbox, audience, inbox, readers }: Layout): Parts {
  return {
    outbox: new Collection(outbox),
    audience: new Collection(audience),
    inbox: new Collection(inbox),
    readers: new Collection(readers),
  };
}

export function subscriptionsOf({ audience }: Parts, readerId: string): Selection<SubscriptionDoc> {
  return audience.all(['readerId', '==', readerId]);
}

/** An outbox entry as an inbox holds it. */
export function asDelivered(published: Published): Delivered {
  const fields = Object.entries(published).filter(
    ([name]) => name !== 'broadcast' && name !== 'derivedFrom',
  );
  return { ...(Object.fromEntries(fields) as unknown as Delivered), delivered: true };
}

export interface DeliverJob {
  type: 'deliver';
  layout: Layout;
  item: Published;
}

export interface SubscribeJob {
  type: 'subscribe';
  layout: Layout;
  channelId: string;
  readerId: string;
}

export interface ReaderJob {
  type: 'wake' | 'trim';
  layout: Layout;
  readerId: string;
  /** Makes it run again each time the reader is tended. */
  dueAt: Timestamp | null;
}

export type FanOutJob = DeliverJob | SubscribeJob | ReaderJob;
