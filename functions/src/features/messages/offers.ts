import { notificationType } from '../../offers/actions';
import { reportable } from '../../offers/reportable';
import { requireVisibleMessage } from './access';
import { setMessageHidden } from './change-message';
import { messages } from './collections';
import { conversationNotFound, messageNotFound } from './contract';

export const messageOffers = [
  {
    ...notificationType('message', { push: 'sent you a message', isPushOnly: true }),
    collection: messages,
    newsOf: () => ['message'],
  },
  reportable('message', messages, {
    errors: [conversationNotFound, messageNotFound],
    async witness(docs, viewerId, ids) {
      const { message } = await requireVisibleMessage(docs, viewerId, ids);
      return { ownerId: message.authorId, text: message.text };
    },
    setHidden: setMessageHidden,
  }),
];
