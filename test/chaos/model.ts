// The facts as they should be, and who may see them. It imports nothing of the product.
import { Ties } from './ties';

export class Model {
  /** By id: { handle, displayName, isPrivate }. */
  people = new Map();
  deletedIds = [];
  ties = new Ties();
  /** { id, authorId, visibility, tags, mentions, quoted, at }, and the versions that edits `replaced`. */
  posts = [];
  drafts = [];
  /** { id, ownerId, version }. Every second version has a snapshot. */
  lists = [];
  /** Each { postId, userId }. A like has its `kind`, and a repost its time `at`. */
  marks = { likes: [], reposts: [], bookmarks: [] };
  /** { id, postId, authorId, parentId, hidden } */
  comments = [];
  /** { id, postId, parentId, writerId }: deleted comments that have kept their replies. */
  stubs = [];
  /** { postId, commentId, userId } */
  commentLikes = [];
  /** { id, userId, postId } */
  records = [];
  /** { id, conversationId, from, to } */
  messages = [];
  /** { from, to }: reports of users. */
  reports = [];
  /** Each "userId postId". */
  mutedThreads = new Set();
  time = 0;
  /** The ids of what has been made in groups, also if it is gone, and the operations that took effect. */
  made = {
    sharedLists: [],
    groups: [],
    topics: [],
    questions: [],
    answers: [],
    polls: [],
    posts: [],
    events: [],
    requirements: [],
  };
  accepted = new Set();

  postWith(postId) {
    return this.posts.find(({ id }) => id === postId);
  }

  canSee(userId, { authorId, visibility }) {
    const { ties } = this;
    if (userId === authorId) return true;
    const [follows, friends] = [
      ties.follows.has(userId, authorId),
      ties.areFriends(userId, authorId),
    ];
    const isOpen = !this.people.get(authorId).isPrivate || follows || friends;
    const levels = { public: isOpen, followers: follows, friends, private: false };
    return levels[visibility] && !ties.areBlocked(userId, authorId);
  }

  /** Given that they can see its post. A block by or of the post's author hides it from others. */
  canSeeComment(userId, { postId, authorId, hidden }) {
    if (userId === authorId) return true;
    const judges = [userId, this.postWith(postId).authorId];
    return !hidden && !judges.some((id) => this.ties.areBlocked(id, authorId));
  }

  /** The post that this one quotes, if it is still there and they can see it. */
  quoteShownTo(userId, { quoted }) {
    const post = this.postWith(quoted?.id);
    return post && this.canSee(userId, post) ? post : undefined;
  }

  /** Whether a mute keeps a post out of their home feed. Their own quote of the muted stays. */
  isMutedFor(userId, post) {
    if (post.authorId === userId) return false;
    const shown = [post, this.quoteShownTo(userId, post)];
    return shown.some((one) => one && this.ties.mutes.has(userId, one.authorId));
  }

  isShareable({ authorId, visibility }) {
    return visibility === 'public' && !this.people.get(authorId).isPrivate;
  }

  /** Without `details`, takes the mark back. */
  setMark(name, { postId, userId }, details) {
    const isIt = (mark) => mark.postId === postId && mark.userId === userId;
    const at = this.marks[name].find(isIt)?.at ?? this.time++;
    this.marks[name] = this.marks[name].filter((mark) => !isIt(mark));
    if (details) this.marks[name].push({ postId, userId, at, ...details });
  }

  deletePost(postId) {
    this.posts = this.posts.filter(({ id }) => id !== postId);
    this.#drop((item) => item.postId === postId);
  }

  deleteComment(commentId, { keepReplies = false } = {}) {
    const all = [...this.comments, ...this.stubs];
    const comment = all.find(({ id }) => id === commentId);
    if (!comment) return;
    const { postId, parentId, authorId: writerId } = comment;
    const replies = all.filter((one) => one.parentId === commentId);
    this.#drop((item) => item === comment || item.commentId === commentId);
    if (keepReplies && replies.length > 0) {
      this.stubs.push({ id: commentId, postId, parentId, writerId });
      return;
    }
    for (const { id } of replies) this.deleteComment(id);
    const isLast = all.every((one) => one === comment || one.parentId !== parentId);
    if (isLast && this.stubs.some(({ id }) => id === parentId)) this.deleteComment(parentId);
  }

  deleteAccount(userId) {
    const { ties } = this;
    for (const { id, authorId } of this.posts) if (authorId === userId) this.deletePost(id);
    for (const { id, authorId } of this.comments) if (authorId === userId) this.deleteComment(id);
    for (const id of this.people.keys()) ties.cut(userId, id, Object.values(ties));
    this.#drop((item) =>
      [item.userId, item.authorId, item.ownerId, item.from, item.to].includes(userId),
    );
    this.people.delete(userId);
    this.deletedIds.push(userId);
  }

  #drop(isGone) {
    const kept = (items) => items.filter((item) => !isGone(item));
    for (const name of Object.keys(this.marks)) this.marks[name] = kept(this.marks[name]);
    for (const name of [
      'comments',
      'stubs',
      'commentLikes',
      'records',
      'drafts',
      'lists',
      'messages',
      'reports',
    ])
      this[name] = kept(this[name]);
  }

  /** What a stored feed may hold, newest first, as { postId, reposterId }. */
  entriesOf(userId) {
    return [
      ...this.posts
        .filter(({ authorId, visibility }) => visibility !== 'private' || authorId === userId)
        .map(({ id, authorId, at }) => ({ postId: id, reposterId: null, from: authorId, at })),
      ...this.marks.reposts.map(({ postId, userId: from, at }) => ({
        postId,
        reposterId: from,
        from,
        at,
      })),
    ]
      .filter(({ from }) => from === userId || this.ties.listens(userId, from))
      .sort((a, b) => b.at - a.at)
      .map(({ postId, reposterId }) => ({ postId, reposterId }));
  }

  /** Those that may be shown, each with the `quoteId` of the post that is shown inside it. */
  visibleEntriesOf(userId) {
    return this.entriesOf(userId).flatMap((entry) => {
      const post = this.postWith(entry.postId);
      if (!this.canSee(userId, post) || this.isMutedFor(userId, post)) return [];
      return { ...entry, quoteId: this.quoteShownTo(userId, post)?.id ?? null };
    });
  }

  feedOf(userId) {
    return this.visibleEntriesOf(userId).filter(
      (entry, at, all) => all.findIndex(({ postId }) => postId === entry.postId) === at,
    );
  }
}
