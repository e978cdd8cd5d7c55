import { notificationType } from '../../offers/actions';
import { attachmentCarrier } from '../../offers/media';
import { reportable, seenAmong } from '../../offers/reportable';
import { requireVisibleMessage } from './access';
import { revise, setMessageHidden } from './change-message';
import { hiddenMessages, messages } from './collections';
import { conversationNotFound, messageNotFound } from './contract';

export const messageOffers = [
  {
    ...notificationType('message', { push: 'sent you a message', isPushOnly: true }),
    collection: messages,
    newsOf: () => ['message'],
  },
  attachmentCarrier(messages, revise),
  attachmentCarrier(hiddenMessages),
  reportable('message', messages, {
    errors: [conversationNotFound, messageNotFound],
    async witness(docs, viewerId, ids) {
      const { message } = await requireVisibleMessage(docs, viewerId, ids);
      return { ownerId: message.authorId, text: message.text, ...seenAmong(message.attachments) };
    },
    setHidden: setMessageHidden,
  }),
];
