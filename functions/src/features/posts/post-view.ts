// A post as one viewer gets it: the load, filter and present stages of every list of posts.
import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { loadTie, type Tie } from '../graph';
import { presentPerson, requireOwnProfile } from '../profiles';
import { visibleLevels } from './access';
import { likes, noCounts, posts, type PostDoc, type Writing } from './collections';
import type { LikeKind, Post } from './contract';

export interface PostView {
  id: string;
  post: Writing & Pick<PostDoc, 'author' | 'counts' | 'likesByKind'>;
  like: LikeKind | null;
}

export interface PostViewWithTie extends PostView {
  post: PostDoc;
  /** The viewer's tie to the author. */
  tie: Tie;
}

export async function loadLikeKind(
  docs: Documents,
  viewerId: string,
  postId: string,
): Promise<LikeKind | null> {
  return (await docs.get(likes.doc({ postId, userId: viewerId })))?.kind ?? null;
}

/** Index entries carry the author's id, so that all of this takes one round trip. */
export async function loadPostView(
  docs: Documents,
  viewerId: string,
  { postId, authorId }: { postId: string; authorId: string },
): Promise<PostViewWithTie | undefined> {
  const [post, like, tie] = await Promise.all([
    docs.get(posts.doc({ postId })),
    loadLikeKind(docs, viewerId, postId),
    loadTie(docs, viewerId, authorId),
  ]);
  return post && { id: postId, post, like, tie };
}

/** A draft looks as it would if it were published now. */
export async function loadDraftView(
  docs: Documents,
  authorId: string,
  { id, draft }: { id: string; draft: Writing },
): Promise<PostView> {
  const author = presentPerson(authorId, await requireOwnProfile(docs, authorId));
  return { id, post: { ...draft, ...noCounts, author }, like: null };
}

export function isVisible({ post, tie }: PostViewWithTie): boolean {
  return visibleLevels(tie).includes(post.visibility);
}

export function presentPost({ id, post, like }: PostView): Post {
  return {
    id,
    author: post.author,
    text: post.text,
    visibility: post.visibility,
    attachments: post.attachments,
    tags: post.tags,
    mentions: post.mentions,
    links: post.links,
    counts: post.counts,
    likesByKind: post.likesByKind,
    draft: false,
    viewer: { like },
    version: post.version,
    createdAt: isoTime(post.createdAt),
    editedAt: post.editedAt && isoTime(post.editedAt),
  };
}

export function presentDraft(view: PostView): Post {
  return { ...presentPost(view), draft: true };
}
