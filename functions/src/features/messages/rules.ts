// access.ts states the same policy for operations.
import { allow, allowAcross, ruleFunctions } from '../../platform/security-rules';
import {
  conversationAccess,
  conversations,
  inboxStates,
  markers,
  messages,
  reactions,
  typists,
} from './collections';

const canSeeMember = 'canOpen(conversationAccess(conversationId)) && canSeeUser(userId)';
const listsOwn = 'isBounded() && isActiveUser(resource.data.userId)';
const canSeeMessage = 'canSeeMessageIn(conversationAccess(conversationId))';

export const messageRules = [
  conversationAccess.lookUp('conversationAccess'),
  ruleFunctions(`
// Between two, a block hides the whole conversation.
function canOpen(conversation) {
  return isActive() && request.auth.uid in conversation.memberIds && (
    conversation.isGroup
    || (canSeeUser(conversation.memberIds[0]) && canSeeUser(conversation.memberIds[1]))
  );
}

// In a group it hides one person's messages, so there a query must name the author.
function canSeeMessageIn(conversation) {
  return canOpen(conversation) && (!conversation.isGroup || canSeeUser(resource.data.authorId));
}`),
  allow(conversations, {
    get: 'canOpen(resource.data)',
    // They hold no message. A query can't leave out those that a block has closed.
    list: 'isBounded() && isActive() && request.auth.uid in resource.data.memberIds',
  }),
  allow(conversationAccess.collection, { get: 'canOpen(conversationAccess(conversationId))' }),
  allow(messages, { get: canSeeMessage, list: `isBounded() && ${canSeeMessage}` }),
  allow(markers, { get: canSeeMember }),
  allow(typists, { get: canSeeMember }),
  allow(reactions, { list: listsOwn }),
  allowAcross(inboxStates, listsOwn),
  // A user's own read markers, which tell their other devices what they have read.
  allowAcross(markers, listsOwn),
];
