import { isoTime } from '../../platform/time';
import { presentPerson } from '../profiles/shared';
import type { MessageView } from './access';
import type { Message } from './contract';

export function presentMessage({
  conversationId,
  messageId,
  message,
  author,
}: MessageView): Message {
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
