// The random operations. Each makes a real call and the same change to the model.
// To add a feature: its operations here, and its derived data in `Model.documents`.
import fc from 'fast-check';

const pick = (items, n) => items[n % items.length];
/** Mostly the same few, so that operations collide. */
const recent = (items, n) => pick(items.slice(n % 4 === 0 ? 0 : -3), n >> 2);
const textOf = (tags) => ['Sample', ...tags.map((tag) => `#${tag}`)].join(' ');

/** A call on a post succeeds exactly if the model says that the caller can see it. */
async function onPost({ model, me }, post, call) {
  if (model.canSee(me.id, post)) return call();
  await expect(call()).rejects.toMatchObject({ details: { reason: 'post-not-found' } });
  return undefined;
}

const following = (op) =>
  async function ({ model, me, people }, { n }) {
    const { id: userId } = pick(
      people.filter(({ id }) => id !== me.id),
      n,
    );
    await me.graph[op]({ userId });
    model.setFollowing(me.id, userId, op === 'follow');
  };

/** By name: how often it is drawn, and what it does. */
export const operations = {
  follow: [5, following('follow')],
  unfollow: [3, following('unfollow')],

  post: [
    6,
    async ({ model, me }, { visibility, tags }) => {
      const { id } = await me.posts.create({ text: textOf(tags), visibility });
      model.posts.push({ id, authorId: me.id, visibility, tags });
    },
  ],
  draft: [
    1,
    async ({ model, me }, { visibility, tags }) => {
      const { id } = await me.posts.create({ text: textOf(tags), visibility, draft: true });
      model.drafts.push({ id, authorId: me.id, visibility, tags });
    },
  ],
  publish: [
    1,
    async ({ model, as }) => {
      const draft = model.drafts.shift();
      if (!draft) return;
      await as(draft.authorId).posts.publish({ postId: draft.id });
      model.posts.push(draft);
    },
  ],
  edit: [
    3,
    async ({ model, as }, { n, visibility, tags }) => {
      const post = recent(model.posts, n);
      if (!post) return;
      const replaced = await as(post.authorId).posts.get({ postId: post.id });
      const { version } = await as(post.authorId).posts.edit({
        postId: post.id,
        patch: { text: textOf(tags), visibility },
      });
      if (version > replaced.version) post.replaced = [...(post.replaced ?? []), replaced.version];
      Object.assign(post, { visibility, tags });
    },
  ],
  deletePost: [
    1,
    async ({ model, as }, { n }) => {
      const post = recent(model.posts, n);
      if (!post) return;
      await as(post.authorId).posts.delete({ postId: post.id });
      model.deletePost(post.id);
    },
  ],

  like: [
    6,
    async (scene, { n, kind }) => {
      const { model, me } = scene;
      const post = recent(model.posts, n);
      if (post && (await onPost(scene, post, () => me.likes.set({ postId: post.id, kind })))) {
        model.setLike(post.id, me.id, kind);
      }
    },
  ],
  unlike: [
    2,
    async ({ model, as }, { n }) => {
      const like = recent(model.likes, n);
      if (!like) return;
      await as(like.userId).likes.clear({ postId: like.postId });
      model.setLike(like.postId, like.userId, null);
    },
  ],

  comment: [
    5,
    async (scene, { n, isReply }) => {
      const { model, me } = scene;
      const parent = isReply ? recent(model.comments, n) : undefined;
      const post = parent
        ? model.posts.find(({ id }) => id === parent.postId)
        : recent(model.posts, n);
      if (!post) return;
      const about = { postId: post.id, parentId: parent?.id };
      const comment = await onPost(scene, post, () =>
        me.comments.create({ ...about, text: 'Sample' }),
      );
      if (comment) model.comments.push({ ...about, id: comment.id, authorId: me.id });
    },
  ],
  deleteComment: [
    1,
    async ({ model, as }, { n }) => {
      const comment = recent(model.comments, n);
      if (!comment) return;
      await as(comment.authorId).comments.delete({ postId: comment.postId, commentId: comment.id });
      model.deleteComment(comment.id);
    },
  ],

  // Few names, so that one is often changed and changed back.
  setName: [
    1,
    async ({ model, me }, { n }) => {
      const displayName = `Sample ${n % 2}`;
      await me.profiles.update({ patch: { displayName } });
      model.people.get(me.id).displayName = displayName;
    },
  ],
  rename: [
    1,
    async ({ model, me }, { n }) => {
      const handle = `${me.id}_${n % 2}`;
      await me.profiles.rename({ handle });
      model.people.get(me.id).handle = handle;
    },
  ],

  patchList: [
    3,
    async ({ model, me, as }, { n }) => {
      if (n % 4 === 0 || model.lists.length === 0) {
        const { id } = await me.lists.create({ title: 'Sample', data: 0 });
        model.lists.push({ id, ownerId: me.id, version: 0 });
      }
      const list = model.lists.at(-1);
      const { lists } = as(list.ownerId);
      await lists.patch({ listId: list.id, patch: [{ op: 'offset', path: '', value: 1 }] });
      expect((await lists.get({ listId: list.id })).data).toBe(++list.version);
    },
  ],
  deleteList: [
    1,
    async ({ model, as }) => {
      const list = model.lists.length > 1 && model.lists.shift();
      if (list) await as(list.ownerId).lists.delete({ listId: list.id });
    },
  ],

  /** It may lag behind, but must never show what it should not. */
  readFeed: [
    2,
    async ({ model, me }) => {
      const shown = (await me.feeds.home({ limit: 5 })).items.map(({ post }) => post.id);
      expect(shown).toEqual(model.feedOf(me.id).filter((id) => shown.includes(id)));
    },
  ],
  /** Long enough for trims, or for readers to go dormant. */
  letTimePass: [1, ({ passDays }, { n }) => passDays(pick([1, 8, 31], n))],
};

export const anyStep = fc.noBias(
  fc.record({
    op: fc.oneof(
      ...Object.entries(operations).map(([name, [weight]]) => ({
        weight,
        arbitrary: fc.constant(name),
      })),
    ),
    who: fc.nat(99),
    n: fc.nat(999),
    visibility: fc.constantFrom('public', 'public', 'followers', 'private'),
    tags: fc.subarray(['one', 'two', 'three']),
    kind: fc.constantFrom('like', 'love', 'sad'),
    isReply: fc.boolean(),
    /** How many waiting events and tasks are delivered while the operation runs. */
    deliveries: fc.constantFrom(0, 0, 1, 2, 3, 6),
  }),
);
