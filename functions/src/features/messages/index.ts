import { deleteWith } from '../../derive';
import { defineFeature } from '../feature';
import { deleteMessage, editMessage } from './change-message';
import {
  conversationAccess,
  conversations,
  hiddenMessages,
  markers,
  messageIndexes,
  messages,
  messageSettings,
  sentTexts,
  titles,
} from './collections';
import { messagesContract } from './contract';
import { addMember, createGroup, leaveGroup } from './group-conversations';
import { getConversation, listConversations } from './inbox';
import { messageLimits } from './limits';
import { messageOffers } from './offers';
import { messagePersonalData } from './personal-data';
import { listMessages, markRead } from './read-messages';
import { messageRules } from './rules';
import { sendMessage } from './send-message';
import { inspectTextDigests } from './sent-texts';
import { getSettings, setSettings } from './settings';

export default defineFeature(messagesContract, {
  name: 'messages',
  summary: 'Conversations of two or more, with read markers.',
  handlers: {
    send: sendMessage,
    edit: editMessage,
    delete: deleteMessage,
    list: listMessages,
    conversations: listConversations,
    conversation: getConversation,
    markRead,
    createGroup,
    add: addMember,
    leave: leaveGroup,
    settings: getSettings,
    setSettings,
  },
  collections: [
    conversations,
    conversationAccess.collection,
    messages,
    hiddenMessages,
    titles,
    markers,
    sentTexts,
    messageSettings,
  ],
  derivations: [
    deleteWith(conversations, messages),
    deleteWith(conversations, hiddenMessages),
    deleteWith(conversations, titles),
    deleteWith(conversations, markers),
    deleteWith(conversations, sentTexts),
  ],
  inspections: [...conversationAccess.inspections(), ...inspectTextDigests],
  personalData: messagePersonalData,
  indexes: messageIndexes,
  limits: { messageLimits },
  rules: messageRules,
  offers: messageOffers,
});
