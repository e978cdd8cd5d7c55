// Who may see and change a post. firestore.rules states the same policy for direct reads.
import type { WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { isFollowing, loadTie, type Tie } from '../graph';
import { drafts, posts, type PostDoc, type Writing } from './collections';
import { notAuthor, postNotFound, type Visibility } from './contract';

/** Which of an author's posts a viewer may see, from the viewer's tie to the author. */
export function visibleLevels(tie: Tie): Visibility[] {
  if (tie.myId === tie.theirId) return ['public', 'followers', 'private'];
  return isFollowing(tie.mine) ? ['public', 'followers'] : ['public'];
}

export async function canSee(docs: Documents, viewerId: string, post: PostDoc): Promise<boolean> {
  if (post.visibility === 'public') return true;
  return visibleLevels(await loadTie(docs, viewerId, post.authorId)).includes(post.visibility);
}

/** A hidden post and a missing one get the same answer. */
export async function requireVisiblePost(
  docs: Documents,
  viewerId: string,
  postId: string,
): Promise<PostDoc> {
  const post = await docs.get(posts.doc({ postId }));
  if (!post || !(await canSee(docs, viewerId, post))) throw postNotFound();
  return post;
}

export type OwnWriting = { post: PostDoc; draft?: never } | { draft: Writing; post?: never };

/** Locks a post or a draft for a change by its author. */
export async function requireOwnWriting(
  { tx, userId }: WriteContext,
  postId: string,
): Promise<OwnWriting> {
  const post = await tx.get(posts.doc({ postId }));
  if (post?.authorId === userId) return { post };
  if (post) throw (await canSee(tx, userId, post)) ? notAuthor() : postNotFound();

  const draft = await tx.get(drafts.doc({ userId, postId }));
  if (!draft) throw postNotFound();
  return { draft };
}
