import { deleteWith } from '../../derive';
import { defineFeature } from '../feature';
import { deleteMessage, editMessage } from './change-message';
import {
  conversationAccess,
  conversations,
  hiddenMessages,
  inboxStates,
  markers,
  messageIndexes,
  messages,
  messageSettings,
  reactions,
  sentTexts,
  titles,
  typists,
} from './collections';
import { messagesContract } from './contract';
import { addMember, createGroup, leaveGroup } from './group-conversations';
import { getConversation, listConversations } from './inbox';
import { archive, mute, unarchive, unmute } from './inbox-states';
import { messageLimits } from './limits';
import { messageOffers } from './offers';
import { messagePersonalData } from './personal-data';
import { inspectReactions, react } from './reactions';
import { listMessages, markRead } from './read-messages';
import { messageRules } from './rules';
import { sendMessage } from './send-message';
import { inspectTextDigests } from './sent-texts';
import { getSettings, setSettings } from './settings';
import { setTyping } from './typing';
import { getUnread } from './unread';

export default defineFeature(messagesContract, {
  name: 'messages',
  summary: 'Conversations of two or more, with replies, reactions and read markers.',
  handlers: {
    send: sendMessage,
    edit: editMessage,
    delete: deleteMessage,
    react,
    setTyping,
    list: listMessages,
    conversations: listConversations,
    conversation: getConversation,
    unread: getUnread,
    mute,
    unmute,
    archive,
    unarchive,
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
    reactions,
    typists,
    inboxStates,
    messageSettings,
  ],
  derivations: [
    deleteWith(conversations, messages),
    deleteWith(conversations, hiddenMessages),
    deleteWith(conversations, titles),
    deleteWith(conversations, markers),
    deleteWith(conversations, sentTexts),
    deleteWith(conversations, reactions),
    deleteWith(conversations, typists),
    deleteWith(conversations, inboxStates),
  ],
  inspections: [...conversationAccess.inspections(), ...inspectTextDigests, ...inspectReactions],
  personalData: messagePersonalData,
  indexes: messageIndexes,
  limits: { messageLimits },
  rules: messageRules,
  offers: messageOffers,
});
