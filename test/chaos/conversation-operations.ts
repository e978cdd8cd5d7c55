// Random holds, schedules, pins, followed tags and inbox states. The model holds what was written.
import { on, pick, recent, someoneElse } from './drawing';

/** `posts` and `comments` by id, each with its `authorId` and whether it `isWithheld`. */
export const writingsOf = (model) =>
  (model.writings ??= { posts: new Map(), comments: new Map(), tags: new Map() });

const textOf = ({ tags, n }) =>
  [n % 3 === 0 ? 'pills' : 'Sample', ...tags.map((tag) => `#${tag}`)].join(' ');

const inMinutes = ({ clock }, minutes) =>
  new Date(clock.now().toMillis() + minutes * 60_000).toISOString();

/** Calls with one of those that the model has, if there is any. */
const onOne = (kind, call) =>
  on(null, (scene) => {
    const alive = [...writingsOf(scene.model)[kind].values()].filter(({ authorId }) =>
      scene.model.people.has(authorId),
    );
    const one = recent(alive, scene.n);
    return one ? call({ ...scene, one, author: scene.as(one.authorId) }) : Promise.resolve();
  });

async function write(scene, more) {
  const { me, model, tags } = scene;
  const text = textOf(scene);
  const { id: postId } = await me.posts.create({ text, ...more });
  const post = { postId, authorId: me.id, tags, isWithheld: text.includes('pills') };
  return writingsOf(model).posts.set(postId, post);
}

const decide = (type) =>
  onOne(`${type}s`, async ({ me, one, n }) => {
    const { postId, commentId } = one;
    const target = { type, postId, ...(commentId && { commentId }) };
    const isWithheld = n % 4 === 0;
    await me.moderation[isWithheld ? 'hide' : 'unhide']({ target });
    return Object.assign(one, { isWithheld });
  });

export const conversationOperations = {
  post: [5, on(null, (scene) => write(scene, { warning: scene.isReply ? 'Sample' : null }))],
  schedule: [
    5,
    on(null, (scene) => write(scene, { publishAt: inMinutes(scene, 1 + (scene.n % 5)) })),
  ],
  reschedule: [
    3,
    onOne('posts', async (scene) => {
      const { author, one, n } = scene;
      const patch = { publishAt: inMinutes(scene, 1 + (n % 5)) };
      // It may have gone out, also at this very moment.
      return author.posts
        .edit({ postId: one.postId, patch })
        .catch((error) => (/is published/.test(error.message) ? {} : Promise.reject(error)));
    }),
  ],
  publishNow: [
    2,
    onOne('posts', ({ author, one: { postId } }) => author.posts.publish({ postId })),
  ],
  wait: [4, ({ clock, model }) => (clock.advance(2 * 60_000), model.accepted.add('wait'))],
  deletePost: [
    1,
    onOne('posts', async ({ author, model, one: { postId } }) => {
      await author.posts.delete({ postId });
      return writingsOf(model).posts.delete(postId);
    }),
  ],
  decideOnPost: [4, decide('post')],
  pin: [
    4,
    onOne('posts', async ({ author, one, n }) => {
      const isPinned = n % 3 > 0;
      await author.posts[isPinned ? 'pin' : 'unpin']({ postId: one.postId });
      return Object.assign(one, { isPinned });
    }),
  ],
  limitReplies: [
    2,
    onOne('posts', ({ author, one: { postId }, n }) =>
      author.posts.edit({ postId, patch: { replies: pick(['everyone', 'nobody'], n) } }),
    ),
  ],
  comment: [
    8,
    onOne('posts', async (scene) => {
      const { me, model, one } = scene;
      const [{ postId }, text] = [one, textOf(scene)];
      const { id: commentId } = await me.comments.create({ postId, text });
      const comment = { postId, commentId, authorId: me.id, isWithheld: text.includes('pills') };
      return writingsOf(model).comments.set(commentId, comment);
    }),
  ],
  decideOnComment: [3, decide('comment')],
  followTag: [
    3,
    on(null, async ({ me, model, n, isReply }) => {
      const tag = pick(['one', 'two', 'three'], n);
      await me.feeds[isReply ? 'followTag' : 'unfollowTag']({ tag });
      return writingsOf(model).tags.set(`${me.id} ${tag}`, isReply);
    }),
  ],
  readOne: [
    2,
    on(null, async ({ me }) => {
      const [first] = (await me.notifications.list()).items;
      return me.notifications.markRead({ notificationId: first?.id });
    }),
  ],
  muteWords: [1, on(null, ({ me }) => me.notifications.muteWords({ words: ['unused'] }))],
  converse: [
    4,
    on(null, async (scene) => {
      const { me, n } = scene;
      const userId = someoneElse(scene, n).id;
      const { conversationId } = await me.messages.send({ userId, text: 'Sample' });
      const op = pick(['mute', 'unmute', 'archive', 'unarchive', 'setTyping', 'markRead'], n >> 2);
      return me.messages[op]({ conversationId });
    }),
  ],
};
