import { readHandler, writeHandler } from '../../platform/handler';
import type { Documents, Reader } from '../../platform/reader';
import type { VisibleUser } from '../profiles/shared';
import { areFriends, isFollowing } from '../relationships/shared';
import { writtenBy } from './access';
import { conversationIdOf, messages, messageSettings } from './collections';
import { messagesContract, type MessageSettings } from './contract';

async function loadSettings(docs: Documents, userId: string): Promise<MessageSettings> {
  return (await docs.get(messageSettings.doc({ userId }))) ?? { allowFrom: 'everyone' };
}

export const getSettings = readHandler(messagesContract.settings, ({ store, userId }) =>
  loadSettings(store, userId),
);

export const setSettings = writeHandler(
  messagesContract.setSettings,
  ({ tx, userId }, settings) => {
    tx.set(messageSettings.doc({ userId }), settings);
    return settings;
  },
);

export async function takesMyMessages(
  docs: Documents,
  { id, relationship }: VisibleUser,
): Promise<boolean> {
  const includesMe = {
    everyone: true,
    following: isFollowing(relationship.theirs) || areFriends(relationship),
    friends: areFriends(relationship),
    nobody: false,
  };
  return includesMe[(await loadSettings(docs, id)).allowFrom];
}

/** For words to them alone. Whatever their setting, they can be answered. */
export async function mayWriteTo(docs: Reader, them: VisibleUser): Promise<boolean> {
  if (await takesMyMessages(docs, them)) return true;
  const conversationId = conversationIdOf([them.relationship.myId, them.id]);
  const theirs = messages.under({ conversationId }, writtenBy([them]));
  return (await docs.findIds(theirs, { orderBy: ['createdAt', 'desc'], limit: 1 })).length > 0;
}
