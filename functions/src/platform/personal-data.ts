// What each collection holds about a user. The export and the deletion of an account walk these.
import type { Timestamp } from 'firebase-admin/firestore';
import { Collection, type CollectionInfo, type Doc, type Selection } from './collection';
import { rates } from './rates';
import type { Reader, Row } from './reader';
import { requests } from './requests';
import type { Transaction } from './transaction';

type Finder<Data> = (userId: string) => Selection<Data> | Doc<Data>;

/** `undefined` leaves the document out of the export. */
type Presenter<Data> = (row: Row<Data>, viewer: { userId: string; docs: Reader }) => unknown;

/** Afterwards the finder must no longer find the document. */
type Eraser<Data> = (
  tx: Transaction,
  doc: Doc<Data>,
  userId: string,
  now: Timestamp,
) => void | Promise<void>;

export interface PersonalData {
  collection: CollectionInfo;
  /** Why nothing has to be looked for. */
  reason?: string;
  find?: Finder<unknown>;
  present?: Presenter<unknown>;
  erase?: Eraser<unknown>;
  /** Other erasers consult it. */
  isErasedLast?: boolean;
  /** Its feature is off. */
  isRetired?: boolean;
}

function remove(tx: Transaction, doc: Doc): void {
  tx.delete(doc);
}

/** What the user has stored. By default it is exported as it is, and deleted. */
export function owned<Data, Pattern extends string>(
  collection: Collection<Data, Pattern>,
  find: Finder<Data>,
  {
    present = (row) => row.data,
    erase = remove,
  }: { present?: Presenter<Data>; erase?: Eraser<Data> } = {},
): PersonalData {
  return { collection, find, present, erase } as PersonalData;
}

/** What others, or Hearth itself, have stored about the user. It is erased, but not exported. */
export function aboutUser<Data, Pattern extends string>(
  collection: Collection<Data, Pattern>,
  find: Finder<Data>,
  erase: Eraser<Data> = remove,
): PersonalData {
  return { collection, find, erase } as PersonalData;
}

/** For a collection that names no user, or whose documents go with something else. Say which. */
export function needsNoErasing(collection: CollectionInfo, reason: string): PersonalData {
  return { collection, reason };
}

export const platformPersonalData = [
  aboutUser(rates, (userId) => rates.under({ userId })),
  aboutUser(requests, (userId) => requests.under({ userId })),
  aboutUser(
    requests,
    (userId) => requests.all(['userIds', 'array-contains', userId]),
    (tx, doc) => {
      // The record stays, so that a repeat still changes nothing.
      tx.update(doc, { result: null, userIds: [] });
    },
  ),
];

/** The documents that a declaration finds for a user, in the order of their paths. */
export async function* findPersonalData(
  docs: Reader,
  { collection, find, isRetired }: PersonalData,
  { userId, after, ...scan }: { userId: string; after?: string; limit: number; fields?: string[] },
): AsyncGenerator<Row<unknown>> {
  const place = find?.(userId);
  if (!place) return;
  if ('pattern' in place) {
    // Firestore refuses a query without its index even if there is nothing to find.
    const any = new Collection(collection.pattern).all();
    if (isRetired && (await docs.findIds(any, { limit: 1 })).length === 0) return;

    for await (const rows of docs.pages(place, {
      ...scan,
      after: after ? { path: after } : undefined,
    })) {
      // A query also meets other apps' collections of the same name.
      yield* rows.filter(({ path }) => collection.contains(path));
    }
    return;
  }
  const data = after ? undefined : await docs.get(place);
  if (data) yield { path: place.path, id: userId, data };
}
