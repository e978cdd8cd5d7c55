// Muting and archiving. A message writes nothing here: whether it has brought an archived
// conversation back follows from its time.
import { Timestamp } from 'firebase-admin/firestore';
import { invalidField } from '../../platform/errors';
import { writeHandler, type WriteContext } from '../../platform/handler';
import type { Documents, Reader } from '../../platform/reader';
import { isAfter, isoTime, latest, timeFrom } from '../../platform/time';
import { findLastMessage, lockConversation, requireConversation, writtenBy } from './access';
import { inboxStates, type InboxStateDoc } from './collections';
import { messagesContract, type InboxState } from './contract';
import { messageLimits } from './limits';

export type State = Pick<InboxStateDoc, 'mutedUntil' | 'archivedUpTo'>;

const untouched: State = { mutedUntil: null, archivedUpTo: null };

/** Later than any time that a user can choose. */
const forever = Timestamp.fromMillis(Date.UTC(3000, 0));

/** A page of conversations shares one query. */
export async function loadState(
  docs: Documents,
  ids: { conversationId: string; userId: string },
): Promise<State> {
  return (await docs.getIfAny(inboxStates.all(), inboxStates.doc(ids))) ?? untouched;
}

export function isMuted({ mutedUntil }: State, at: Timestamp): boolean {
  return mutedUntil !== null && isAfter(mutedUntil, at);
}

/** Whether it is archived, if its last message is of this time. One that came during a mute doesn't count. */
export function isArchived({ archivedUpTo, mutedUntil }: State, lastAt?: Timestamp): boolean {
  if (!archivedUpTo) return false;
  return !lastAt || !isAfter(lastAt, latest(archivedUpTo, mutedUntil ?? archivedUpTo));
}

export function presentState(state: State, now: Timestamp, lastAt?: Timestamp): InboxState {
  const until = isMuted(state, now) ? state.mutedUntil : null;
  return {
    muted: until !== null,
    mutedUntil: until && !until.isEqual(forever) ? isoTime(until) : null,
    archived: isArchived(state, lastAt),
  };
}

/** The members who had muted the conversation at that time, or have since. */
export async function findMuters(
  docs: Reader,
  conversationId: string,
  at: Timestamp,
): Promise<string[]> {
  const limit = messageLimits.participants;
  const rows = await docs.find(inboxStates.under({ conversationId }), { limit });
  return rows.filter(({ data }) => isMuted(data, at)).map(({ id }) => id);
}

async function change(
  { store, tx, userId, now }: WriteContext,
  conversationId: string,
  wanted: { mutedUntil?: Timestamp | null; archived?: boolean },
): Promise<InboxState> {
  const doc = inboxStates.doc({ conversationId, userId });
  const [{ conversation }, stored] = await Promise.all([
    requireConversation(store, userId, conversationId, []),
    tx.peek(doc),
  ]);
  const before = stored ?? untouched;
  // Settled anew, or a change of the mute would change what earlier messages have done.
  const archived =
    wanted.archived ??
    (isArchived(before, conversation.updatedAt) ||
      (before.archivedUpTo !== null &&
        isArchived(before, await timeOfLastVisible(store, userId, conversationId))));
  const state = {
    mutedUntil: wanted.mutedUntil === undefined ? before.mutedUntil : wanted.mutedUntil,
    archivedUpTo: archived ? conversation.updatedAt : null,
  };
  const fields = ['mutedUntil', 'archivedUpTo'] as const;
  if (fields.some((field) => state[field]?.valueOf() !== before[field]?.valueOf())) {
    if (!stored) await lockConversation(tx, conversationId);
    tx.set(doc, { userId, ...state, changedAt: now });
  }
  return presentState(state, now);
}

async function timeOfLastVisible(
  docs: Reader,
  viewerId: string,
  conversationId: string,
): Promise<Timestamp | undefined> {
  const { people } = await requireConversation(docs, viewerId, conversationId);
  return (await findLastMessage(docs, conversationId, writtenBy(people)))?.data.createdAt;
}

export const mute = writeHandler(messagesContract.mute, (context, { conversationId, until }) => {
  const mutedUntil = until === undefined ? forever : timeFrom(until);
  if (!isAfter(mutedUntil, context.now)) throw invalidField(['until'], 'must be in the future');
  return change(context, conversationId, { mutedUntil });
});

export const unmute = writeHandler(messagesContract.unmute, (context, { conversationId }) =>
  change(context, conversationId, { mutedUntil: null }),
);

export const archive = writeHandler(messagesContract.archive, (context, { conversationId }) =>
  change(context, conversationId, { archived: true }),
);

export const unarchive = writeHandler(messagesContract.unarchive, (context, { conversationId }) =>
  change(context, conversationId, { archived: false }),
);
