// What follows from the model's facts, worked out the slow and obvious way.
import { tagTally } from '../../functions/src/features/posts/collections';
import { digest } from '../../functions/src/platform/digest';

const count = (items, field, value) => items.filter((item) => item[field] === value).length;
const keyOf = (version) => String(version).padStart(12, '0');

/** By path: the derived fields of every document that should exist. */
export function documentsOf(model) {
  const { people, ties, posts, marks, comments } = model;
  const person = (id) => {
    const { handle, displayName } = people.get(id);
    return { id, handle, displayName, photoUrl: null };
  };
  const shown = comments.filter(({ hidden }) => !hidden);
  const docs = {};

  for (const id of people.keys()) {
    const counts = { followers: 0, following: 0, posts: count(posts, 'authorId', id), friends: 0 };
    docs[`users/${id}`] = { counts };
    for (const otherId of people.keys()) {
      for (const circle of ties.circles(id, otherId)) {
        docs[`users/${id}/circles/${circle}/people/${otherId}`] = {};
        if (circle in counts) counts[circle]++;
      }
      if (ties.listens(otherId, id)) docs[`users/${id}/audience/${otherId}`] = {};
    }
  }
  for (const post of posts) {
    const { id, authorId, tags, replaced = [] } = post;
    for (const version of replaced) docs[`posts/${id}/revisions/${keyOf(version)}`] = { version };
    const likes = marks.likes.filter(({ postId }) => postId === id);
    const kinds = ['like', 'love', 'laugh', 'wow', 'sad', 'angry'];
    docs[`posts/${id}`] = {
      author: person(authorId),
      authorIsRestricted: people.get(authorId).isPrivate,
      counts: {
        likes: likes.length,
        comments: count(shown, 'postId', id),
        reposts: count(marks.reposts, 'postId', id),
        quotes: posts.filter((one) => one.quoted?.id === id && one.visibility !== 'private').length,
      },
      likesByKind: Object.fromEntries(kinds.map((kind) => [kind, count(likes, 'kind', kind)])),
    };
    for (const tag of model.isShareable(post) ? tags : []) {
      const { path } = tagTally(tag);
      docs[path] = { count: (docs[path]?.count ?? 0) + 1 };
    }
  }
  for (const [name, all] of Object.entries(marks)) {
    for (const { postId, userId } of all) docs[`posts/${postId}/${name}/${userId}`] = {};
  }
  for (const { id, postId, authorId, wasLiked } of comments) {
    const counts = { replies: count(shown, 'parentId', id) };
    if (wasLiked) counts.likes = count(model.commentLikes, 'commentId', id);
    docs[`posts/${postId}/comments/${id}`] = { author: person(authorId), counts };
  }
  for (const { id, postId } of model.stubs)
    docs[`posts/${postId}/comments/${id}`] = { deleted: true, authorId: '', text: '' };
  for (const { postId, commentId, userId } of model.commentLikes)
    docs[`posts/${postId}/commentLikes/${digest([commentId, userId])}`] = {};
  for (const { id, authorId } of model.drafts) docs[`users/${authorId}/drafts/${id}`] = {};
  for (const { id } of model.records) docs[`records/${id}`] = {};
  for (const { id, conversationId } of model.messages) {
    docs[`conversations/${conversationId}`] = {};
    docs[`conversations/${conversationId}/messages/${id}`] = {};
  }
  for (const { id, ownerId, version: last } of model.lists) {
    docs[`lists/${id}/members/${ownerId}`] = {};
    for (let version = 0; version <= last; version++) {
      if (version > 0) docs[`lists/${id}/patches/${keyOf(version)}`] = { version };
      if (version % 2 === 0) docs[`lists/${id}/snapshots/${keyOf(version)}`] = { version };
    }
  }
  return docs;
}

/** Each item of an outbox, as "owner post". */
export function outboxesOf({ posts, marks }) {
  return [
    ...posts
      .filter((post) => post.visibility !== 'private')
      .map((post) => `${post.authorId} ${post.id}`),
    ...marks.reposts.map(({ userId, postId }) => `${userId} ${postId}`),
  ].sort();
}

/** Each action that a notification counts: { userId, type, actorId }, and any `postId` or `comment`. */
export function noticesOf(model) {
  const { ties, marks } = model;
  const notices = [];
  /** Of several reasons to tell one person, the first counts. */
  const tell = (action, ...reasons) => {
    const told = new Set([action.actorId]);
    for (const [userId, type] of reasons) {
      if (model.people.has(userId) && !told.has(userId)) notices.push({ ...action, userId, type });
      told.add(userId);
    }
  };
  const authorOf = (postId) => model.postWith(postId).authorId;

  for (const [type, all] of Object.entries({ like: marks.likes, repost: marks.reposts })) {
    for (const { userId, postId } of all)
      tell({ actorId: userId, postId }, [authorOf(postId), type]);
  }
  for (const { id: postId, authorId: actorId, visibility, quoted, mentions = [] } of model.posts) {
    if (visibility === 'private') continue;
    tell({ actorId, postId }, [quoted?.authorId, 'quote']);
    tell({ actorId, postId }, ...mentions.map((id) => [id, 'mention']));
  }
  for (const comment of model.comments.filter(({ hidden }) => !hidden)) {
    const { authorId: actorId, postId, parentId } = comment;
    const parent = [...model.comments, ...model.stubs].find(({ id }) => id === parentId);
    tell(
      { actorId, postId, comment },
      [parent?.authorId ?? parent?.writerId, 'reply'],
      [authorOf(postId), 'comment'],
    );
  }
  for (const { userId: actorId, postId, commentId } of model.commentLikes) {
    const comment = model.comments.find(({ id }) => id === commentId);
    tell({ actorId, postId, comment }, [comment.authorId, 'comment-like']);
  }
  for (const { from, to, wasApproved } of ties.follows.all) {
    if (wasApproved) tell({ actorId: to }, [from, 'follow-accepted']);
    else tell({ actorId: from }, [to, 'follow']);
  }
  for (const { from, to } of ties.followRequests.all)
    tell({ actorId: from }, [to, 'follow-request']);
  for (const { from, to, isAnswer } of ties.befriends.all) {
    if (isAnswer) tell({ actorId: from }, [to, 'friend-accepted']);
    else if (!ties.areFriends(from, to)) tell({ actorId: from }, [to, 'friend-request']);
  }
  return notices;
}

/** What someone's notifications show, as a set of "actor type post". Without a post, that is "-". */
export function notificationsOf(model, viewerId) {
  const shown = noticesOf(model).filter(
    ({ userId, actorId, postId, comment }) =>
      userId === viewerId &&
      model.ties.mayHearOf(viewerId, actorId) &&
      !model.mutedThreads.has(`${viewerId} ${postId}`) &&
      (!postId || model.canSee(viewerId, model.postWith(postId))) &&
      (!comment || model.canSeeComment(viewerId, comment)),
  );
  return new Set(shown.map(({ actorId, type, postId = '-' }) => `${actorId} ${type} ${postId}`));
}

/** Each item of someone's activity feed, as "actor type object". */
export function activityOf(model, viewerId) {
  const { ties, marks } = model;
  const onPosts = [
    ...model.posts.map(({ authorId, id }) => [authorId, 'posted', id]),
    ...marks.likes.map(({ userId, postId }) => [userId, 'liked', postId]),
    ...marks.reposts.map(({ userId, postId }) => [userId, 'shared', postId]),
    ...model.records.map(({ userId, postId }) => [userId, 'downloaded', postId]),
    ...model.comments
      .filter((comment) => model.canSeeComment(viewerId, comment))
      .map(({ authorId, postId }) => [authorId, 'commented', postId]),
  ].filter(([, , postId]) => {
    const post = model.postWith(postId);
    return model.canSee(viewerId, post) && ties.mayHearOf(viewerId, post.authorId);
  });
  const follows = ties.follows.all
    .filter(({ to }) => ties.mayHearOf(viewerId, to))
    .map(({ from, to }) => [from, 'followed', to]);
  return [...onPosts, ...follows]
    .filter(([actorId]) => ties.listens(viewerId, actorId))
    .map((item) => item.join(' '))
    .sort();
}
