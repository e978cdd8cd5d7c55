import { doc, type Unsubscribe } from 'firebase/firestore';
import { Listeners, requireId, watchAccessCopy, type Observer, type Viewer } from './listening';

/**
 * Follows something of each member of a conversation, and gives it by member, without the `null`s.
 * Ends with `null` once the conversation is closed to me. Each member has a listener, because the
 * rules judge each by my relation to them.
 */
export function watchEachMember<Value>(
  { db }: Viewer,
  conversationId: string,
  watchOne: (userId: string, observer: Observer<Value | null>) => Unsubscribe,
  observer: Observer<[userId: string, value: Value][] | null>,
): Unsubscribe {
  requireId('conversationId', conversationId);

  const error = (cause: Error): void => {
    stop();
    observer.error(cause);
  };
  const members = new Listeners<Value | null>(
    (userId, next) => watchOne(userId, { next, error }),
    emit,
  );

  function emit(): void {
    const { values } = members;
    if (values) observer.next([...values].filter((one): one is [string, Value] => one[1] !== null));
  }

  const stopMembers = watchAccessCopy<{ memberIds: string[] }>(
    doc(db, 'conversations', conversationId),
    {
      next(found) {
        members.keep(found?.memberIds ?? []);
        if (found) emit();
        else observer.next(null);
      },
      error,
    },
  );

  function stop(): void {
    stopMembers();
    members.keep([]);
  }
  return stop;
}
