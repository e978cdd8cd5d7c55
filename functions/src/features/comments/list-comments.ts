import type { Selection } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import { readHandler, type ReadContext } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import { requireVisiblePost } from '../posts/shared';
import { canSeeComment } from './access';
import { comments, repliesTo, type CommentDoc, type CommentIds } from './collections';
import {
  commentNotFound,
  commentsContract,
  type Comment,
  type CommentSort,
  type CommentThread,
} from './contract';
import { holdsReplies, listingOf, type Listed, type Reading } from './listing';
import { hasLikes } from './present';
import { readTop } from './top';

export const listComments = readHandler(commentsContract.list, async (context, input) => {
  const { postId, parentId } = input;
  const reading = await startReading(context, input);
  const parent = parentId === undefined ? undefined : { postId, commentId: parentId };
  if (parent && !(await mayOpen(reading, parent))) throw commentNotFound();
  const rows = parent ? repliesTo(parent) : comments.under({ postId });
  return (await readSorted(reading, input, rows)) as Page<Comment>;
});

export const listThreads = readHandler(commentsContract.threads, async (context, input) => {
  const { postId, replies: limit } = input;
  const reading = await startReading(context, input);
  const page = await readSorted(
    reading,
    input,
    comments.under({ postId }, ['parentId', '==', null]),
  );

  // All queries come before any check, so that the page's people are asked about at once.
  const orderBy: ['createdAt', 'asc'] = ['createdAt', 'asc'];
  const started = await Promise.all(
    page.items.map(async (comment) => {
      const rows = repliesTo({ postId, commentId: comment.id });
      return { comment, rows, first: await reading.docs.find(rows, { orderBy, limit: limit + 1 }) };
    }),
  );
  const items = await Promise.all(
    started.map(async ({ comment, rows, first }): Promise<CommentThread> => {
      const replies = await readPage(
        reading.docs,
        { limit },
        {
          ...listingOf(reading, rows),
          oldestFirst: true,
          maxQueries: 2,
          find: async (scan) =>
            scan.after ? reading.docs.find(rows, { ...scan, orderBy }) : first,
        },
      );
      return { comment, replies };
    }),
  );
  return { ...page, items };
});

async function startReading(
  { store, userId, features }: ReadContext,
  input: { postId: string } & Pick<Reading, 'excludeMuted' | 'includeDeleted'>,
): Promise<Reading> {
  const { postId, excludeMuted, includeDeleted } = input;
  const docs = store.remembering();
  await requireVisiblePost(store, userId, postId);
  return { docs, userId, features, excludeMuted, includeDeleted };
}

/** The replies of a stub can be listed without `includeDeleted`: they name it as their parent. */
async function mayOpen(reading: Reading, ids: CommentIds): Promise<boolean> {
  const { docs, userId } = reading;
  const parent = await docs.get(comments.doc(ids));
  if (!parent) return false;
  return parent.deleted ? holdsReplies(reading, ids, parent) : canSeeComment(docs, userId, parent);
}

function readSorted(
  reading: Reading,
  { sort, ...page }: PageRequest & { sort?: CommentSort | undefined },
  rows: Selection<CommentDoc>,
): Promise<Page<Listed>> {
  const listing = listingOf(reading, rows);
  return sort === 'top' && hasLikes(reading)
    ? readTop(reading.docs, page, listing)
    : readPage(reading.docs, page, { ...listing, oldestFirst: sort !== 'newest' });
}
