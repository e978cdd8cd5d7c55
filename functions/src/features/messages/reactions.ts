// A message is counted in its reaction's own commit. With 30 people at most it is never busy, so it
// needs no trigger, and its counts can move with it when a moderator hides it.
import { inspection, type Finding } from '../../derive';
import type { Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { writeHandler } from '../../platform/handler';
import { unlimited } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { kindCounter } from '../marks/shared';
import { lockConversation, requireVisibleMessage } from './access';
import {
  conversations,
  hiddenMessages,
  messages,
  reactionMarks,
  reactions,
  type MessageDoc,
  type MessageIds,
  type ReactionDoc,
} from './collections';
import { messagesContract } from './contract';
import { loadMessage } from './present';
import { requireWelcome } from './send-message';

type Counts = Record<string, number>;

export const react = writeHandler(messagesContract.react, async (context, { emoji, ...ids }) => {
  const { store, tx, userId } = context;
  const doc = messages.doc(ids);
  const [view, earlier] = await Promise.all([
    requireVisibleMessage(store, userId, ids),
    tx.peek(reactionMarks.doc(doc, userId)),
    tx.peek(doc),
  ]);
  if ((earlier?.emoji ?? null) === emoji) return loadMessage(store, userId, view);

  if (emoji === null) await reactionMarks.clear(context, doc);
  else {
    await requireWelcome(context, ids.conversationId, await store.get(conversations.doc(ids)));
    if (!earlier) await lockConversation(tx, ids.conversationId);
    await reactionMarks.set(context, doc, { ...ids, emoji, authorId: view.author.id });
  }
  const counts = counted(counted(view.message.reactions, earlier?.emoji, -1), emoji, 1);
  tx.update(doc, { reactions: counts });
  const message = { ...view.message, reactions: counts };
  return {
    ...(await loadMessage(store, userId, { ...view, message })),
    viewer: { reaction: emoji },
  };
});

function counted(counts: Counts | undefined, emoji: string | null | undefined, by: number): Counts {
  if (!emoji) return counts ?? {};
  const key = kindCounter('reactions', emoji).slice('reactions.'.length);
  const changed = { ...counts, [key]: (counts?.[key] ?? 0) + by };
  return Object.fromEntries(Object.entries(changed).filter(([, count]) => count > 0));
}

/** Each member has at most one, and those of a member who is erased go too. */
function findReactions(
  docs: Reader,
  { conversationId, messageId }: MessageIds,
): Promise<Row<ReactionDoc>[]> {
  const rows = reactions.under({ conversationId }, ['messageId', '==', messageId]);
  return docs.find(rows, { limit: unlimited });
}

/** For a message that the transaction has peeked at and deletes: a new reaction would make it run again. */
export async function removeReactions(tx: Transaction, ids: MessageIds): Promise<void> {
  for (const reaction of await findReactions(tx.unlocked, ids)) tx.delete(reaction);
}

/** The message, whether it is shown or hidden. */
async function locate(
  docs: Reader,
  ids: MessageIds,
): Promise<(Doc<MessageDoc> & { data: MessageDoc }) | undefined> {
  for (const place of [messages.doc(ids), hiddenMessages.doc(ids)]) {
    const data = await docs.get(place);
    if (data) return { ...place, data };
  }
  return undefined;
}

export async function eraseReaction(tx: Transaction, doc: Doc<ReactionDoc>): Promise<void> {
  const reaction = await tx.get(doc);
  if (!reaction) return;
  const message = await locate(tx, reaction);
  tx.delete(doc);
  if (message)
    tx.update(message, { reactions: counted(message.data.reactions, reaction.emoji, -1) });
}

function countsOf(rows: Row<ReactionDoc>[]): Counts {
  return rows.reduce<Counts>((counts, { data }) => counted(counts, data.emoji, 1), {});
}

async function mend(tx: Transaction, ids: MessageIds): Promise<void> {
  const [message, rows] = await Promise.all([locate(tx, ids), findReactions(tx, ids)]);
  if (message) tx.update(message, { reactions: countsOf(rows) });
  else for (const row of rows) tx.delete(row);
}

function finding(ids: MessageIds, difference: Omit<Finding, 'mend'>): Finding {
  return { ...difference, mend: ({ store }) => store.transact((tx) => mend(tx, ids)) };
}

export const inspectReactions = [
  ...[messages, hiddenMessages].map((place) =>
    inspection<MessageDoc, string>(
      'reactions',
      place,
      async function* ({ docs }, { path, data: { reactions: found } }) {
        if (!found) return;
        const ids = place.idsOf(path);
        const expected = countsOf(await findReactions(docs, ids));
        if (digest(expected) !== digest(found))
          yield finding(ids, { kind: 'wrong', path, field: 'reactions', expected, found });
      },
      { fields: ['reactions'] },
    ),
  ),
  // An instance of the first release deletes a message without its reactions.
  inspection('messages', reactions, async function* ({ docs }, { path, data }) {
    const message = await locate(docs, data);
    if (!message) yield finding(data, { kind: 'orphaned', path });
    else if (!message.data.reactions)
      yield finding(data, { kind: 'missing', path: message.path, field: 'reactions' });
  }),
];
