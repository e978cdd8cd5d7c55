import { aboutUser, owned } from '../../platform/personal-data';
import type { Row } from '../../platform/reader';
import { mentionsIn } from '../posts/shared';
import { comments, type CommentDoc } from './collections';
import { readablePart } from './readable-part';
import { removeComment } from './stubs';

// Comments on the user's posts, and replies to their comments, go with those.
export const commentPersonalData = [
  owned(comments, (userId) => comments.all(['authorId', '==', userId]), {
    present: ({ path, data: comment }, { docs, userId }) =>
      readablePart(docs, userId, { ...comments.idsOf(path), comment }),
    erase: (tx, row) => removeComment(tx, comments.idsOf(row.path), (row as Row<CommentDoc>).data),
  }),
  mentionsIn(comments, ['mentionedAs', 'mentionedAt']),
  // But the replies that they have kept, when they deleted a comment, stay.
  aboutUser(
    comments,
    (userId) => comments.all(['parentAuthorId', '==', userId]),
    (tx, doc) => {
      tx.update(doc, { parentAuthorId: null });
    },
  ),
];
