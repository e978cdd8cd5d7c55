import { moveAttachments } from '../../offers/attach';
import { hasSomethingToSay, nothingToSay } from '../../offers/attachments';
import type { Hiding } from '../../offers/reportable';
import { invalidField } from '../../platform/errors';
import type { FeatureSet } from '../../platform/feature-set';
import { writeHandler } from '../../platform/handler';
import type { Transaction } from '../../platform/transaction';
import { requireVisibleMessage } from './access';
import { bytesOf, conversations, hiddenMessages, messages, type MessageIds } from './collections';
import { messageNotFound, messagesContract, notSender } from './contract';
import { loadMessage } from './present';
import { removeReactions } from './reactions';
import { requireWelcome } from './send-message';
import { digestOfText } from './sent-texts';

export const editMessage = writeHandler(
  messagesContract.edit,
  async (context, { text, ...ids }) => {
    const { store, tx, userId, now } = context;
    const view = await requireVisibleMessage(store, userId, ids);
    if (view.author.id !== userId) throw notSender();
    const edited = { ...view.message, text };
    if (!hasSomethingToSay(edited)) throw invalidField(nothingToSay.path, nothingToSay.error);
    if (view.message.text === text) return loadMessage(store, userId, view);
    await requireWelcome(context, ids.conversationId, await store.get(conversations.doc(ids)));

    const changes = {
      text,
      textDigest: digestOfText(edited),
      bytes: bytesOf(edited),
      editedAt: now,
    };
    tx.update(messages.doc(ids), changes);
    await revise(tx, ids);
    return loadMessage(store, userId, { ...view, message: { ...view.message, ...changes } });
  },
);

export const deleteMessage = writeHandler(
  messagesContract.delete,
  async ({ store, tx, userId }, ids) => {
    // Senders can take their words back even when the conversation is closed to them.
    const places = [messages.doc(ids), hiddenMessages.doc(ids)];
    const found = await Promise.all(places.map((place) => tx.peek(place)));
    const mine = places.find((_, at) => found[at]?.authorId === userId);
    if (!mine) {
      await requireVisibleMessage(store, userId, ids);
      throw notSender();
    }
    tx.delete(mine);
    if (found.some((message) => message?.reactions)) await removeReactions(tx, ids);
    await revise(tx, ids);
    return {};
  },
);

export async function setMessageHidden(
  tx: Transaction,
  ids: MessageIds,
  hidden: boolean,
  features: FeatureSet,
): Promise<Hiding> {
  const [from, to] = hidden ? [messages, hiddenMessages] : [hiddenMessages, messages];
  const [conversation, toMove, moved] = await Promise.all([
    tx.get(conversations.doc(ids)),
    tx.get(from.doc(ids)),
    tx.get(to.doc(ids)),
  ]);
  const message = toMove ?? moved;
  if (!conversation || !message) throw messageNotFound();
  if (toMove) {
    tx.delete(from.doc(ids));
    tx.set(to.doc(ids), toMove);
    const move = { from: from.doc(ids), to: to.doc(ids), narrows: hidden };
    await moveAttachments({ tx, features }, toMove.attachments, move);
    await revise(tx, ids);
  }
  return { ownerId: message.authorId, isChanged: toMove !== undefined };
}

export async function revise(tx: Transaction, ids: MessageIds): Promise<void> {
  const doc = conversations.doc(ids);
  const conversation = await tx.peek(doc);
  if (conversation) tx.update(doc, { revision: conversation.revision + 1 });
}
