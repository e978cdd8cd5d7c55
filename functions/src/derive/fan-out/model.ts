// The documents of a fan-out. docs/architecture.md explains how they work together.
import type { Timestamp } from 'firebase-admin/firestore';
import { Collection, type Selection } from '../../platform/collection';

export interface Item {
  /** A visit can ask for some types only. It must never change. */
  type?: string;
  createdAt: Timestamp;
}

interface Via {
  via: { channel: string; item: string };
}

/** An item in its channel's outbox. One that is `broadcast` is never delivered. */
export type Published<Data = Item> = Data & Via & { broadcast: boolean };

/**
 * An item in an inbox. An entry of other origin lacks the extra fields, and is never trimmed.
 * `delivered` is the item's type if it has one, so that each type is trimmed by itself.
 */
export type Delivered<Data = Item> = Data & Partial<Via> & { delivered?: true | string };

export interface SubscriptionDoc {
  channelId: string;
  readerId: string;
  /** Deliveries may pass this reader over, so they must look into the channel's outbox. */
  broadcasts: boolean;
}

/** A share of the readers whom a channel delivers to. */
export interface RosterDoc {
  readerIds: string[];
}

export interface ReaderDoc {
  /** Only an active reader's inbox is complete. */
  status: 'active' | 'dormant' | 'waking';
  /** The inbox holds every delivered item that is newer than this. It only ever rises. */
  horizon: Timestamp | null;
  /** The same for the items of each type, so that common ones push no rare one out. None is later than `horizon`. */
  typeHorizons?: Record<string, Timestamp>;
  visitedAt: Timestamp;
  /** When the nightly chore next looks at this reader; `null` while dormant. */
  dueAt: Timestamp | null;
  /** Spreads the index on `dueAt`. */
  lane: number;
  /** What the reader follows besides channels. It stands here because each visit reads this anyway. */
  tags?: string[];
}

/** The patterns of a fan-out's collections. Two ids are the owner's, then the document's. */
export interface Layout {
  /** Each channel's items. */
  outbox: string;
  /** Each channel's subscriptions. */
  audience: string;
  /** Each channel's roster. */
  roster: string;
  /** Each reader's items. */
  inbox: string;
  /** Each reader's state. This one has a single id. */
  readers: string;
}

export interface Parts {
  outbox: Collection<Published>;
  audience: Collection<SubscriptionDoc>;
  roster: Collection<RosterDoc>;
  inbox: Collection<Delivered>;
  readers: Collection<ReaderDoc>;
  /** Below each reader's state: their subscriptions once more, packed into a few sets. */
  channelSets: Collection<{ members: Record<string, number> }>;
}

export function partsOf({ outbox, audience, roster, inbox, readers }: Layout): Parts {
  return {
    outbox: new Collection(outbox, { derived: 'entries' }),
    audience: new Collection(audience, { derived: 'entries' }),
    roster: new Collection(roster),
    inbox: new Collection(inbox, { derived: 'inbox' }),
    readers: new Collection(readers, { seldomWritten: true }),
    channelSets: new Collection(`${readers}/channelSets/{part}`, {
      derived: 'tallies',
      counters: ['members'],
    }),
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
  return {
    ...(Object.fromEntries(fields) as unknown as Delivered),
    delivered: published.type ?? true,
  };
}

export interface DeliverJob {
  type: 'deliver';
  layout: Layout;
  item: Published;
}

export interface SubscriptionJob {
  type: 'subscribe' | 'unsubscribe';
  layout: Layout;
  channelId: string;
  readerId: string;
}

export interface ReaderJob {
  type: 'pause' | 'wake' | 'trim';
  layout: Layout;
  readerId: string;
  /** Makes it run again each time the reader is tended. */
  dueAt: Timestamp | null;
}

export type FanOutJob = DeliverJob | SubscriptionJob | ReaderJob;
