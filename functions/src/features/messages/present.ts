import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { countsByKind } from '../marks/shared';
import { loadVisibleUser, presentPerson } from '../profiles/shared';
import type { MessageView } from './access';
import { messages, reactionMarks } from './collections';
import type { Message, QuotedMessage } from './contract';

function presentWords({ conversationId, messageId, message, author }: MessageView): QuotedMessage {
  return {
    id: messageId,
    conversationId,
    author: presentPerson(author),
    text: message.text,
    attachments: message.attachments ?? [],
    createdAt: isoTime(message.createdAt),
    editedAt: message.editedAt && isoTime(message.editedAt),
  };
}

/** A reply holds only an id, so its quote follows an edit, a deletion or a block at once. */
async function loadQuote(
  docs: Documents,
  viewerId: string,
  { conversationId, message: { replyToId: messageId } }: MessageView,
): Promise<QuotedMessage | null> {
  if (messageId === undefined) return null;
  const message = await docs.get(messages.doc({ conversationId, messageId }));
  const author = message && (await loadVisibleUser(docs, viewerId, message.authorId));
  return author ? presentWords({ conversationId, messageId, message, author }) : null;
}

/** A message that is no reply and has no reactions costs no read. */
export async function loadMessage(
  docs: Documents,
  viewerId: string,
  view: MessageView,
): Promise<Message> {
  const counts = countsByKind(view.message.reactions);
  const [replyTo, mine] = await Promise.all([
    loadQuote(docs, viewerId, view),
    counts.length > 0 ? reactionMarks.own(docs, messages.doc(view), viewerId) : undefined,
  ]);
  return {
    ...presentWords(view),
    replyToId: view.message.replyToId ?? null,
    replyTo,
    reactions: counts.map(({ kind, count }) => ({ emoji: kind, count })),
    viewer: { reaction: mine?.emoji ?? null },
  };
}
