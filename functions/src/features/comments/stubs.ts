// A comment that is deleted without its replies leaves a stub, for as long as it has any.
import { FieldValue } from 'firebase-admin/firestore';
import { inspection, onDocumentChange, type Finding, type Inspection } from '../../derive';
import type { Reader } from '../../platform/reader';
import type { Store } from '../../platform/store';
import type { Transaction } from '../../platform/transaction';
import { nobody } from '../profiles/shared';
import { comments, repliesTo, type CommentDoc, type CommentIds } from './collections';

async function hasReplies(docs: Reader, ids: CommentIds): Promise<boolean> {
  return (await docs.findIds(repliesTo(ids), { limit: 1 })).length > 0;
}

/** Its replies follow. If its parent is a stub, `stubRemoval` then looks for other replies. */
export async function removeComment(
  tx: Transaction,
  ids: CommentIds,
  { parentId }: CommentDoc,
): Promise<void> {
  tx.delete(comments.doc(ids));
  if (parentId === null) return;
  const parent = comments.doc({ ...ids, commentId: parentId });
  // Locked, or it could become a stub for the sake of this very reply.
  if ((await tx.get(parent))?.deleted) tx.update(parent, { lostReplyId: ids.commentId });
}

export async function removeKeepingReplies(
  tx: Transaction,
  ids: CommentIds,
  comment: CommentDoc,
): Promise<void> {
  if (!(await hasReplies(tx, ids))) return removeComment(tx, ids, comment);
  const gone = FieldValue.delete();
  // Being hidden, it counts nowhere, and the first release's instances show it to nobody.
  tx.update<object>(comments.doc(ids), {
    deleted: true,
    hidden: true,
    authorId: nobody.id,
    author: nobody,
    text: '',
    mentions: [],
    editedAt: null,
    attachments: gone,
    mentionedAs: gone,
    mentionedAt: gone,
    spanNote: gone,
    silenced: gone,
  });
}

function removeIfEmpty(store: Store, ids: CommentIds): Promise<void> {
  return store.transact(async (tx) => {
    const stub = await tx.get(comments.doc(ids));
    if (stub?.deleted && !(await hasReplies(tx, ids))) await removeComment(tx, ids, stub);
  });
}

export const stubRemoval = onDocumentChange(
  comments,
  (before, after) => after?.deleted === true && after.lostReplyId !== before?.lostReplyId,
  ({ store }, ids) => removeIfEmpty(store, ids),
);

export const stubsHaveReplies: Inspection = {
  ...inspection('stubs', comments, async function* ({ docs }, { path }): AsyncGenerator<Finding> {
    const ids = comments.idsOf(path);
    if (await hasReplies(docs, ids)) return;
    const detail = 'it is the stub of a deleted comment, and has no replies left';
    yield { kind: 'orphaned', path, detail, mend: ({ store }) => removeIfEmpty(store, ids) };
  }),
  subjects: (docs, { after, limit }) =>
    docs.findIds(comments.all(['deleted', '==', true]), {
      after: after === null ? undefined : { path: after },
      limit,
    }),
};
