// Who may see and change a post. rules.ts states the same policy for direct reads.
import type { WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { hasPermission } from '../groups/shared';
import { isOpen, loadVisibleUser, type VisibleUser } from '../profiles/shared';
import {
  areFriends,
  isFollowing,
  isMuting,
  isSelf,
  loadRelationship,
  type Relationship,
} from '../relationships/shared';
import { drafts, posts, type DraftDoc, type PostDoc, type PostRef } from './collections';
import { notAuthor, notShareable, postNotFound, visibility, type Visibility } from './contract';

/** Which of an author's posts the viewer may see, outside groups. */
export function visibleLevels(author: VisibleUser): Visibility[] {
  return visibility.options.filter((level) =>
    level === 'public' ? isOpen(author) : isInAudience(author.relationship, level),
  );
}

function isInAudience(relationship: Relationship, level: Visibility): boolean {
  return (
    isSelf(relationship) ||
    (level === 'followers' && isFollowing(relationship.mine)) ||
    (level === 'friends' && areFriends(relationship))
  );
}

/** Given that the viewer may see its author. A group, or a narrow audience, costs a round trip. */
export async function mayRead(
  docs: Documents,
  viewerId: string,
  { authorId, visibility: level, groupId }: PostDoc,
  author: { isOpen: boolean; relationship?: Relationship },
): Promise<boolean> {
  // A group's post that a moderator has hidden is private as well.
  const isForViewer =
    level === 'public'
      ? author.isOpen
      : level === 'group' ||
        isInAudience(
          author.relationship ?? (await loadRelationship(docs, viewerId, authorId)),
          level,
        );
  // A group decides for its posts, also towards their authors.
  return isForViewer && (groupId === null || hasPermission(docs, viewerId, groupId, 'read'));
}

/** For effects, which have only the post. A read must ask the author's profile as well. */
export function isForEveryone({ visibility, authorIsRestricted }: PostDoc): boolean {
  return visibility === 'public' && !authorIsRestricted;
}

/** Held for review, or refused there before it was ever out. It counts nowhere, and is in no feed. */
export function isWithheld({ hiddenFrom, held, isUnreleased }: PostDoc): boolean {
  return hiddenFrom !== null && (held === true || isUnreleased === true);
}

/** Given that the viewer may see them. */
export function speaksInPublic(author: VisibleUser | undefined): boolean {
  return author !== undefined && !author.user.private && !isMuting(author.relationship);
}

export interface VisiblePost {
  post: PostDoc;
  author: VisibleUser;
}

export async function ifVisible(
  docs: Documents,
  post: PostDoc | undefined,
  author: VisibleUser | undefined,
): Promise<VisiblePost | undefined> {
  if (!post || author?.id !== post.authorId) return undefined;
  const { relationship } = author;
  const known = { isOpen: isOpen(author), relationship };
  return (await mayRead(docs, relationship.myId, post, known)) ? { post, author } : undefined;
}

export async function loadVisiblePost(
  docs: Documents,
  viewerId: string,
  { postId, authorId }: PostRef,
): Promise<VisiblePost | undefined> {
  const [post, author] = await Promise.all([
    docs.get(posts.doc({ postId })),
    loadVisibleUser(docs, viewerId, authorId),
  ]);
  return ifVisible(docs, post, author);
}

/** `loadVisiblePost` for a caller that doesn't know the author. It takes a round trip more. */
export async function findVisiblePost(
  docs: Documents,
  viewerId: string,
  postId: string,
): Promise<VisiblePost | undefined> {
  const post = await docs.get(posts.doc({ postId }));
  return ifVisible(docs, post, post && (await loadVisibleUser(docs, viewerId, post.authorId)));
}

/** A hidden post and a missing one get the same answer. */
export async function requireVisiblePost(
  docs: Documents,
  viewerId: string,
  postId: string,
): Promise<VisiblePost> {
  const visible = await findVisiblePost(docs, viewerId, postId);
  if (!visible) throw postNotFound();
  return visible;
}

export async function requireShareablePost(
  docs: Documents,
  viewerId: string,
  postId: string,
): Promise<VisiblePost> {
  const { post, author } = await requireVisiblePost(docs, viewerId, postId);
  if (post.visibility !== 'public' || author.user.private) throw notShareable();
  return { post, author };
}

export type OwnWriting = { post: PostDoc; draft?: never } | { draft: DraftDoc; post?: never };

/** Locks a post or a draft for a change by its author. */
export async function requireOwnWriting(
  { store, tx, userId }: WriteContext,
  postId: string,
): Promise<OwnWriting> {
  const post = await tx.get(posts.doc({ postId }));
  if (post?.authorId === userId) return { post };
  if (post) {
    await requireVisiblePost(store, userId, postId);
    throw notAuthor();
  }

  const draft = await tx.get(drafts.doc({ userId, postId }));
  if (!draft) throw postNotFound();
  return { draft };
}
