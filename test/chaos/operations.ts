// The random operations. Each makes a real call and the same change to the model.
// To add a feature: its operations here, its facts in model.ts, and its derived data in derived.ts.
import fc from 'fast-check';
import { asEntry } from './compare';
import { pick, recent, someoneElse, unless } from './drawing';
import { peopleOperations } from './people-operations';

const textOf = (tags) => ['Sample', ...tags.map((tag) => `#${tag}`)].join(' ');

/** A call on a post succeeds exactly if the model says that the caller can see it. */
function onPost({ model, me }, post, call, more = {}) {
  return unless({ 'post-not-found': !model.canSee(me.id, post), ...more }, call);
}

const marking =
  (name) =>
  async (scene, { n, kind }) => {
    const { model, me } = scene;
    const post = recent(model.posts, n);
    if (!post) return;
    const details = name === 'likes' ? { kind } : {};
    const refusals = { 'not-shareable': name === 'reposts' && !model.isShareable(post) };
    const set = () => me[name].set({ postId: post.id, ...details });
    const mark = await onPost(scene, post, set, refusals);
    if (mark) model.setMark(name, mark, details);
  };

const clearing =
  (name) =>
  async ({ model, as }, { n }) => {
    const mark = recent(model.marks[name], n);
    if (!mark) return;
    await as(mark.userId)[name].clear({ postId: mark.postId });
    model.setMark(name, mark);
  };

/** By name: how often it is drawn, and what it does. */
export const operations = {
  ...peopleOperations,

  post: [
    8,
    async ({ model, me }, { visibility, tags }) => {
      const { id } = await me.posts.create({ text: textOf(tags), visibility });
      model.posts.push({ id, authorId: me.id, visibility, tags, at: model.time++ });
    },
  ],
  mention: [
    2,
    async (scene, { n, visibility }) => {
      const { model, me } = scene;
      const them = someoneElse(scene, n).id;
      const { id } = await me.posts.create({
        text: `@${model.people.get(them).handle}`,
        visibility,
      });
      const mentions = model.ties.areBlocked(me.id, them) ? [] : [them];
      model.posts.push({ id, authorId: me.id, visibility, tags: [], mentions, at: model.time++ });
    },
  ],
  quote: [
    2,
    async (scene, { n, visibility }) => {
      const { model, me } = scene;
      const quoted = recent(model.posts, n);
      if (!quoted) return;
      const create = () => me.posts.create({ text: 'Sample', visibility, quoteOf: quoted.id });
      const post = await onPost(scene, quoted, create, {
        'not-shareable': !model.isShareable(quoted),
      });
      const at = model.time++;
      if (post)
        model.posts.push({ id: post.id, authorId: me.id, visibility, tags: [], quoted, at });
    },
  ],
  draft: [
    1,
    async ({ model, me }, { visibility, tags, isReply }) => {
      // However its tasks are delivered, only `publish` may bring it out.
      const later = isReply ? { publishAt: '2999-01-01T00:00:00Z' } : { draft: true };
      const { id } = await me.posts.create({ text: textOf(tags), visibility, ...later });
      model.drafts.push({ id, authorId: me.id, visibility, tags });
    },
  ],
  publish: [
    1,
    async ({ model, as }) => {
      const draft = model.drafts.shift();
      if (!draft) return;
      await as(draft.authorId).posts.publish({ postId: draft.id });
      model.posts.push({ ...draft, at: model.time++ });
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
      Object.assign(post, { visibility, tags, mentions: [] });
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

  like: [8, marking('likes')],
  unlike: [3, clearing('likes')],
  repost: [4, marking('reposts')],
  unrepost: [1, clearing('reposts')],
  bookmark: [1, marking('bookmarks')],
  download: [
    1,
    async (scene, { n }) => {
      const { model, me } = scene;
      const post = recent(model.posts, n);
      const record = () => me.activity.record({ type: 'downloaded', postId: post.id });
      const { id } = (post && (await onPost(scene, post, record))) ?? {};
      if (id) model.records.push({ id, userId: me.id, postId: post.id });
    },
  ],

  muteThread: [
    1,
    async (scene, { n }) => {
      const { model, me } = scene;
      const { id: postId } = recent(model.posts, n) ?? {};
      if (!postId) return;
      const key = `${me.id} ${postId}`;
      if (model.mutedThreads.delete(key)) await me.notifications.unmuteThread({ postId });
      else if (
        await onPost(scene, model.postWith(postId), () => me.notifications.muteThread({ postId }))
      )
        model.mutedThreads.add(key);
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
      const isParentHidden = parent && !model.canSeeComment(me.id, parent);
      const create = () => me.comments.create({ ...about, text: 'Sample' });
      const comment = await onPost(scene, post, create, { 'comment-not-found': isParentHidden });
      if (comment) model.comments.push({ ...about, id: comment.id, authorId: me.id });
    },
  ],
  deleteComment: [
    1,
    async ({ model, as }, { n }) => {
      const comment = recent(model.comments, n);
      if (!comment) return;
      const { id: commentId, postId, authorId } = comment;
      await as(authorId).comments.delete({ postId, commentId });
      model.deleteComment(commentId);
    },
  ],
  keepReplies: [
    1,
    async ({ model, as }, { n }) => {
      const hasReplies = ({ id }) => model.comments.some(({ parentId }) => parentId === id);
      const comment = recent(model.comments.filter(hasReplies), n);
      if (!comment) return;
      const { id: commentId, postId, authorId } = comment;
      await as(authorId).comments.delete({ postId, commentId, keepReplies: true });
      model.deleteComment(commentId, { keepReplies: true });
    },
  ],
  editComment: [
    1,
    async ({ model, as }, { n }) => {
      const comment = recent(model.comments, n);
      if (!comment) return;
      const { id: commentId, postId, authorId, hidden } = comment;
      const me = as(authorId);
      const edit = () => me.comments.edit({ postId, commentId, text: `Sample ${n}` });
      await onPost({ model, me }, model.postWith(postId), edit, { 'comment-hidden': hidden });
    },
  ],
  likeComment: [
    3,
    async (scene, { n }) => {
      const { model, me } = scene;
      const comment = recent(model.comments, n);
      if (!comment) return;
      const ids = { postId: comment.postId, commentId: comment.id };
      const at = model.commentLikes.findIndex(
        ({ commentId, userId }) => commentId === comment.id && userId === me.id,
      );
      if (at >= 0) {
        await me.comments.unlike(ids);
        model.commentLikes.splice(at, 1);
        return;
      }
      const refusals = { 'comment-not-found': !model.canSeeComment(me.id, comment) };
      const like = () => me.comments.like(ids);
      if (!(await onPost(scene, model.postWith(comment.postId), like, refusals))) return;
      comment.wasLiked = true;
      model.commentLikes.push({ ...ids, userId: me.id });
    },
  ],

  moderate: [
    1,
    async ({ model, me }, { n }) => {
      const comment = recent(model.comments, n);
      if (!comment) return;
      const target = { type: 'comment', postId: comment.postId, commentId: comment.id };
      const act = () => me.moderation[comment.hidden ? 'unhide' : 'hide']({ target });
      if (await unless({ 'own-case': comment.authorId === me.id }, act))
        comment.hidden = !comment.hidden;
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
    4,
    async ({ model, me }) => {
      const shown = (await me.feeds.home({ limit: 5 })).items.map(asEntry);
      const allowed = model.visibleEntriesOf(me.id);
      expect(allowed).toEqual(expect.arrayContaining(shown));
      const top = (await me.feeds.top({ limit: 2 })).items.map(asEntry);
      expect(allowed).toEqual(expect.arrayContaining(top));
      // No post has it. It is stored in the document that the feed's upkeep writes too.
      if (shown.length % 2 === 1) await me.feeds.followTag({ tag: 'unused' });
      // A repost that was taken back and made again may still stand in its former place.
      const postIds = (entries) =>
        entries.filter((one) => !one.reposterId).map((one) => one.postId);
      expect(postIds(shown)).toEqual(postIds(allowed).filter((id) => postIds(shown).includes(id)));
    },
  ],
  /** Long enough for trims, or for readers to go dormant. */
  letTimePass: [3, ({ passDays }, { n }) => passDays(pick([1, 8, 31, 31], n))],
};

export const anyStepOf = (mix) =>
  fc.noBias(
    fc.record({
      op: fc.oneof(
        ...Object.entries(mix).map(([name, [weight]]) => ({
          weight,
          arbitrary: fc.constant(name),
        })),
      ),
      who: fc.nat(99),
      n: fc.nat(999),
      visibility: fc.constantFrom('public', 'public', 'public', 'followers', 'friends', 'private'),
      tags: fc.subarray(['one', 'two', 'three']),
      kind: fc.constantFrom('like', 'love', 'sad'),
      isReply: fc.boolean(),
      /** How many waiting events and tasks are delivered while the operation runs. */
      deliveries: fc.constantFrom(0, 0, 1, 2, 3, 6),
    }),
  );
