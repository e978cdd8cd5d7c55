import type { Timestamp } from 'firebase-admin/firestore';
import type { Collection } from '../platform/collection';
import { entry, type Effect } from './effects';

/** An item in an inbox. `via` is how the engine finds it again; entries of other origin lack it. */
export type Delivered<Item> = Item & { via?: { channel: string; item: string } };

/** Each collection has two ids: its owner's, then its document's. */
interface FanOutCollections<Item, Member, O extends string, A extends string, I extends string> {
  /** Each channel's items. Written by `publish`. */
  outbox: Collection<Item, O>;
  /** Each channel's readers. Must be an entry of the same fact that calls `subscribe`. */
  audience: Collection<Member, A>;
  /** Each reader's items. */
  inbox: Collection<Delivered<Item>, I>;
  /** How many of the newest items a new reader receives. */
  backfill: number;
}

export interface FanOut<Item> {
  publish: (channelId: string, itemId: string, item: Item) => Effect[];
  subscribe: (channelId: string, readerId: string) => Effect;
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
  Item extends { createdAt: Timestamp },
  Member,
  O extends string,
  A extends string,
  I extends string,
>({ outbox, audience, inbox, backfill }: FanOutCollections<Item, Member, O, A, I>): FanOut<Item> {
  return {
    publish: (channelId, itemId, item) => [
      entry(outbox.docAt([channelId, itemId]), item),
      {
        kind: 'job',
        key: JSON.stringify(['publish', inbox.pattern, channelId, itemId]),
        run: {
          type: 'deliver',
          rows: audience.underAt([channelId]),
          inbox: inbox.pattern,
          channelId,
          itemId,
          item,
        },
        undo: {
          type: 'delete',
          rows: inbox.all(['via.channel', '==', channelId], ['via.item', '==', itemId]),
        },
      },
    ],

    subscribe: (channelId, readerId) => ({
      kind: 'job',
      key: JSON.stringify(['subscribe', inbox.pattern, channelId, readerId]),
      run: {
        type: 'backfill',
        rows: outbox.underAt([channelId]),
        inbox: inbox.pattern,
        channelId,
        readerId,
        limit: backfill,
      },
      undo: { type: 'delete', rows: inbox.underAt([readerId], ['via.channel', '==', channelId]) },
    }),
  };
}
