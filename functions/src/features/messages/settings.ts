import { onRead, onWrite } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import type { Contact } from '../profiles';
import { areFriends, isFollowing } from '../ties';
import { messageSettings } from './collections';
import { messagesContract, type MessageSettings } from './contract';

async function loadSettings(docs: Documents, userId: string): Promise<MessageSettings> {
  return (await docs.get(messageSettings.doc({ userId }))) ?? { allowFrom: 'everyone' };
}

export const getSettings = onRead(messagesContract.settings, ({ store, userId }) =>
  loadSettings(store, userId),
);

export const setSettings = onWrite(messagesContract.setSettings, ({ tx, userId }, settings) => {
  tx.set(messageSettings.doc({ userId }), settings);
  return settings;
});

export async function takesMyMessages(docs: Documents, { id, tie }: Contact): Promise<boolean> {
  const includesMe = {
    everyone: true,
    following: isFollowing(tie.theirs) || areFriends(tie),
    friends: areFriends(tie),
    nobody: false,
  };
  return includesMe[(await loadSettings(docs, id)).allowFrom];
}
