// The load and present stages of every list of comments.
import type { Selection } from '../../platform/collection';
import type { Viewer } from '../../platform/feature-set';
import type { Listing } from '../../platform/paging';
import type { Reader, Row } from '../../platform/reader';
import { isMuting, loadRelationship } from '../relationships/shared';
import { canSeeComment } from './access';
import { comments, repliesTo, type CommentDoc, type CommentIds } from './collections';
import type { Comment, DeletedComment } from './contract';
import { repliesProbed, stubsProbedDeep } from './limits';
import { showComment } from './present';

export type Listed = Comment | DeletedComment;

export type CommentListing = Pick<Listing<CommentDoc, Listed, Listed>, 'rows' | 'load' | 'present'>;

/** Who reads, and what they have asked for. `docs` remembers, so that lists share their checks. */
export interface Reading extends Viewer {
  docs: Reader;
  excludeMuted: boolean;
  includeDeleted?: boolean | undefined;
}

export function listingOf(reading: Reading, rows: Selection<CommentDoc>): CommentListing {
  return { rows, load: (row) => loadListed(reading, row), present: (listed) => listed };
}

async function loadListed(
  reading: Reading,
  { path, data: comment }: Row<CommentDoc>,
): Promise<Listed | undefined> {
  const { docs, userId, excludeMuted, includeDeleted } = reading;
  const ids = comments.idsOf(path);
  if (comment.deleted) {
    return includeDeleted && (await holdsReplies(reading, ids, comment))
      ? { id: ids.commentId, deleted: true, parentId: comment.parentId }
      : undefined;
  }
  // The relation is in the same batch as for the check, and costs no second read.
  const [isVisible, relationship, shown] = await Promise.all([
    canSeeComment(docs, userId, comment),
    excludeMuted ? loadRelationship(docs, userId, comment.authorId) : undefined,
    showComment(docs, reading, ids, comment),
  ]);
  return isVisible && !(relationship && isMuting(relationship)) ? shown : undefined;
}

/** A stub must not give away a reply that counts nowhere, such as one that waits for review. */
export async function holdsReplies(
  reading: Reading,
  ids: CommentIds,
  stub: CommentDoc,
  depth = 1,
): Promise<boolean> {
  const { docs, userId } = reading;
  if (stub.counts.replies > 0) return true;
  const replies = await docs.find(repliesTo(ids), { limit: repliesProbed });
  if (replies.some(({ data }) => !data.deleted && (!data.hidden || data.authorId === userId)))
    return true;
  const stubs = replies.filter(({ data }) => data.deleted);
  // Beyond that depth, a stub too many is better than replies that can't be reached.
  if (depth === stubsProbedDeep) return stubs.length > 0;
  for (const { path, data } of stubs)
    if (await holdsReplies(reading, comments.idsOf(path), data, depth + 1)) return true;
  return false;
}
