import {
  collection,
  doc,
  limit,
  onSnapshot,
  orderBy,
  query,
  where,
  type Firestore,
  type Unsubscribe,
} from 'firebase/firestore';
import type { Api, PatchOperation, Role } from '../contracts';
import { HearthError } from '../errors';
import type { Observer, Viewer } from '../listening';
import type { ListSource, LogEntry } from './source';

export interface ListConnection extends Viewer {
  lists: Api['lists'];
  /** The same, without retries. */
  listsOnce: Api['lists'];
  currentUserId: () => string | undefined;
  newRequestId: () => string;
}

export function firebaseSource(connection: ListConnection, listId: string): ListSource {
  const { db, userId, lists, listsOnce, currentUserId, newRequestId } = connection;
  return {
    userId,
    newRequestId,
    load: (version) => lists.get({ listId, version }),
    newestVersion: async () =>
      (await listsOnce.history({ listId, limit: 1 })).items[0]?.version ?? 0,
    async send(patch, requestId) {
      if (currentUserId() !== userId) {
        const message = 'The user who opened this list is no longer signed in.';
        throw new HearthError('unauthenticated', 'sign-in-required', message, { requestId });
      }
      return listsOnce.patch({ listId, patch, requestId });
    },
    followLog: (after, observer) => followLog(db, listId, after, observer),
    followRole: (observer) =>
      onSnapshot(
        doc(db, 'lists', listId, 'members', userId),
        { includeMetadataChanges: true },
        (member) => {
          if (!member.metadata.fromCache)
            observer.next((member.get('role') as Role | undefined) ?? null);
        },
        observer.error,
      ),
    now: () => Date.now(),
    pause,
  };
}

/** The most that the rules let one query ask for. */
const windowSize = 100;

/** Listens to one window of the log, and to the next once that is full. */
function followLog(
  db: Firestore,
  listId: string,
  after: number,
  observer: Observer<LogEntry[]>,
): Unsubscribe {
  let version = after;

  function listen(): Unsubscribe {
    const end = version + windowSize;
    const log = collection(db, 'lists', listId, 'patches');
    const window = query(
      log,
      where('version', '>', version),
      orderBy('version'),
      limit(windowSize),
    );
    return onSnapshot(
      window,
      ({ docs }) => {
        const entries: LogEntry[] = [];
        for (const entry of docs) {
          // The SDK's cache can have gaps. The server fills them in a later snapshot.
          if (entry.get('version') !== version + 1) continue;
          const stored = entry.data() as Omit<LogEntry, 'patch'> & { patch: string };
          entries.push({ ...stored, patch: JSON.parse(stored.patch) as PatchOperation[] });
          version++;
        }
        if (version === end) {
          stop();
          stop = listen();
        }
        if (entries.length > 0) observer.next(entries);
      },
      observer.error,
    );
  }

  let stop = listen();
  return () => {
    stop();
  };
}

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : ms);
    signal.addEventListener('abort', end);
  });
}
