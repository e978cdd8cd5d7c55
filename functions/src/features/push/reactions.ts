// What is pushed. A push names its actor, but carries no text of a post or a message: once sent, it
// can't be hidden again.
import { isCreation, onDocumentChange, onTallyRaised } from '../../derive';
import { withoutHiddenText } from '../../text/names';
import { conversations, findMuters, messages } from '../messages/shared';
import { loadNotification, loadRecipient, notifications } from '../notifications/shared';
import { loadVisibleUser } from '../profiles/shared';
import { isMuting } from '../relationships/shared';
import { pushTo } from './send-push';
import { draftOf } from './texts';

export const pushNotifications = onTallyRaised(notifications, (context, ids) =>
  pushTo(context, ids.userId, async () => {
    const docs = context.store.remembering();
    const { userId, notificationId: id } = ids;
    const [data, recipient, self] = await Promise.all([
      docs.get(notifications.doc(ids)),
      loadRecipient(docs, { userId, features: context.features }),
      loadVisibleUser(docs, userId, userId),
    ]);
    if (!data || !self) return undefined;
    const view = await loadNotification(docs, recipient, { id, data }, 1);
    if (!view?.unread) return undefined;

    const { action, arrivedAt } = view.newest;
    return {
      id: action.id,
      createdAt: action.createdAt,
      arrivedAt,
      push: draftOf(context.features, view),
    };
  }),
);

export const pushMessages = onDocumentChange(messages, isCreation, async (context, ids) => {
  const docs = context.store.remembering();
  const { conversationId, messageId } = ids;
  const [conversation, message] = await Promise.all([
    docs.get(conversations.doc(ids)),
    docs.get(messages.doc(ids)),
  ]);
  if (!conversation || !message || message.silenced) return;

  // Asked once, and only if someone has a device.
  let muters: Promise<string[]> | undefined;
  const tell = (userId: string): Promise<void> =>
    pushTo(context, userId, async () => {
      muters ??= findMuters(docs, conversationId, message.createdAt);
      if ((await muters).includes(userId)) return undefined;
      const [author, recipient, self] = await Promise.all([
        loadVisibleUser(docs, userId, message.authorId),
        loadRecipient(docs, { userId, features: context.features }),
        loadVisibleUser(docs, userId, userId),
      ]);
      if (!author || !self || isMuting(author.relationship) || recipient.off.includes('message'))
        return undefined;
      return {
        id: messageId,
        createdAt: message.createdAt,
        push: {
          title: withoutHiddenText(author.user.displayName),
          collapseKey: conversationId,
          data: { type: 'message', userId: author.id, conversationId },
        },
      };
    });

  const recipientIds = conversation.memberIds.filter((id) => id !== message.authorId);
  // All must have ended before one failure ends the trigger.
  for (const outcome of await Promise.allSettled(recipientIds.map(tell))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
});
