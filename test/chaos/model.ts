// What the data should be, worked out the slow and obvious way. It imports nothing.

export class Model {
  /** By id: { handle, displayName }. */
  people = new Map();
  /** { from, to } */
  follows = [];
  /** Oldest first: { id, authorId, visibility, tags }, and the versions that edits `replaced`. */
  posts = [];
  drafts = [];
  /** { id, ownerId, version }. Every second version has a snapshot. */
  lists = [];
  /** { postId, userId, kind } */
  likes = [];
  /** { id, postId, authorId, parentId } */
  comments = [];

  isFollowing(from, to) {
    return this.follows.some((follow) => follow.from === from && follow.to === to);
  }

  canSee(userId, { authorId, visibility }) {
    if (userId === authorId || visibility === 'public') return true;
    return visibility === 'followers' && this.isFollowing(userId, authorId);
  }

  setFollowing(from, to, wanted) {
    this.follows = this.follows.filter((follow) => follow.from !== from || follow.to !== to);
    if (wanted) this.follows.push({ from, to });
  }

  setLike(postId, userId, kind) {
    this.likes = this.likes.filter((like) => like.postId !== postId || like.userId !== userId);
    if (kind) this.likes.push({ postId, userId, kind });
  }

  deletePost(postId) {
    this.posts = this.posts.filter(({ id }) => id !== postId);
    this.likes = this.likes.filter((like) => like.postId !== postId);
    this.comments = this.comments.filter((comment) => comment.postId !== postId);
  }

  deleteComment(commentId) {
    this.comments = this.comments.filter(({ id }) => id !== commentId);
    for (const { id, parentId } of this.comments)
      if (parentId === commentId) this.deleteComment(id);
  }

  feedOf(userId) {
    return this.posts
      .filter(({ authorId }) => authorId === userId || this.isFollowing(userId, authorId))
      .filter((post) => this.canSee(userId, post))
      .map(({ id }) => id)
      .reverse();
  }

  /** By path: the derived fields of every document that should exist. */
  documents() {
    const { people, follows, posts, likes, comments } = this;
    const count = (items, field, value) => items.filter((item) => item[field] === value).length;
    const person = (id) => ({ id, ...people.get(id), photoUrl: null });
    const keyOf = (version) => String(version).padStart(12, '0');
    const docs = {};

    for (const id of people.keys()) {
      const [followers, following] = [count(follows, 'to', id), count(follows, 'from', id)];
      const counts = { followers, following, posts: count(posts, 'authorId', id), friends: 0 };
      docs[`users/${id}`] = { counts };
    }
    for (const { from, to } of follows) {
      docs[`users/${from}/following/${to}`] = {};
      docs[`users/${to}/followers/${from}`] = {};
      docs[`users/${to}/audience/${from}`] = {};
    }
    for (const { id, authorId, visibility, tags, replaced = [] } of posts) {
      for (const version of replaced) docs[`posts/${id}/revisions/${keyOf(version)}`] = { version };
      const its = likes.filter(({ postId }) => postId === id);
      const kinds = ['like', 'love', 'laugh', 'wow', 'sad', 'angry'];
      docs[`posts/${id}`] = {
        author: person(authorId),
        counts: { likes: its.length, comments: count(comments, 'postId', id) },
        likesByKind: Object.fromEntries(kinds.map((kind) => [kind, count(its, 'kind', kind)])),
      };
      if (visibility !== 'private') docs[`users/${authorId}/outbox/${id}`] = {};
      for (const tag of visibility === 'public' ? tags : []) {
        docs[`tags/#${tag}`] = { count: (docs[`tags/#${tag}`]?.count ?? 0) + 1 };
      }
    }
    for (const { postId, userId } of likes) docs[`posts/${postId}/likes/${userId}`] = {};
    for (const { id, postId, authorId } of comments) {
      const counts = { replies: count(comments, 'parentId', id) };
      docs[`posts/${postId}/comments/${id}`] = { author: person(authorId), counts };
    }
    for (const { id, authorId } of this.drafts) docs[`users/${authorId}/drafts/${id}`] = {};
    for (const { id, ownerId, version: last } of this.lists) {
      docs[`lists/${id}/members/${ownerId}`] = {};
      for (let version = 0; version <= last; version++) {
        if (version > 0) docs[`lists/${id}/patches/${keyOf(version)}`] = { version };
        if (version % 2 === 0) docs[`lists/${id}/snapshots/${keyOf(version)}`] = { version };
      }
    }
    return docs;
  }
}
