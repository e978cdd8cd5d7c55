// Muted words and threads. They stand in the settings, which each read of notifications has anyway.
import { subjects } from '../../offers/actions';
import { mutedWordKeepers } from '../../offers/muting';
import { invalidField } from '../../platform/errors';
import { onlyWith, readHandler, writeHandler, type WriteContext } from '../../platform/handler';
import { mutedWordKey } from '../../text/muted-words';
import { postNotFound } from '../posts/contract';
import { notificationSettings, type NotificationSettings } from './collections';
import { notificationsContract } from './contract';
import { notificationLimits } from './limits';
import { changeSettings } from './preferences';

export const keptMutedWords = mutedWordKeepers.offer({
  load: async (docs, userId) =>
    (await docs.get(notificationSettings.doc({ userId })))?.mutedWords ?? [],
});

export const getMutes = readHandler(notificationsContract.mutes, async ({ store, userId }) => {
  const settings = await store.get(notificationSettings.doc({ userId }));
  return { words: settings?.mutedWords ?? [], postIds: settings?.mutedPostIds ?? [] };
});

export const muteWords = writeHandler(notificationsContract.muteWords, async (context, input) => {
  const byKey = new Map<string, string>();
  for (const [at, word] of input.words.entries()) {
    // Such as the last line of a pasted list.
    if (word === '') continue;
    const key = mutedWordKey(word);
    if (key === '')
      throw invalidField(['words', at], 'must be a word, an emoji, a #tag or a @handle');
    if (!byKey.has(key)) byKey.set(key, word);
  }
  const words = [...byKey.values()];
  await changeSettings(context, () => ({ mutedWords: words }));
  return { words };
});

function without(postId: string, { mutedPostIds = [] }: NotificationSettings): string[] {
  return mutedPostIds.filter((id) => id !== postId);
}

export const muteThread = onlyWith(
  'posts',
  writeHandler(notificationsContract.muteThread, async (context, { postId }) => {
    await requireVisiblePost(context, postId);
    await changeSettings(context, (settings) => ({
      mutedPostIds: [postId, ...without(postId, settings)].slice(
        0,
        notificationLimits.mutedThreads,
      ),
    }));
    return { postId, muted: true };
  }),
);

export const unmuteThread = writeHandler(
  notificationsContract.unmuteThread,
  async (context, { postId }) => {
    await changeSettings(context, (settings) => ({ mutedPostIds: without(postId, settings) }));
    return { postId, muted: false };
  },
);

async function requireVisiblePost(
  { store, userId, features }: WriteContext,
  postId: string,
): Promise<void> {
  const docs = store.remembering();
  const offered = subjects.in(features).find(({ name }) => name === 'post');
  const post = offered && (await docs.get(offered.collection.docAt([postId])));
  if (!post || !(await offered.isVisible(docs, userId, { postId, authorId: post.authorId })))
    throw postNotFound();
}
