import type { Documents } from '../../platform/reader';
import { comments, type CommentDoc, type CommentIds } from './collections';
import { commentNotFound } from './contract';

export async function requireComment(docs: Documents, ids: CommentIds): Promise<CommentDoc> {
  const comment = await docs.get(comments.doc(ids));
  if (!comment) throw commentNotFound();
  return comment;
}
