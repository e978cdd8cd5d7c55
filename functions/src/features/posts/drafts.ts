import { Timestamp } from 'firebase-admin/firestore';
import { moveAttachments } from '../../offers/attach';
import { checkedContent, postTypes } from '../../offers/content-types';
import { requireVersion } from '../../platform/errors';
import { readHandler, writeHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { requireOwnWriting, requireShareablePost } from './access';
import { drafts, posts, publishTimes } from './collections';
import { postsContract } from './contract';
import { publish } from './create-post';
import { showDraft, showPost } from './post-view';
import { checkedReferences } from './references';

export const publishDraft = writeHandler(
  postsContract.publish,
  async (context, { postId, ifVersion }) => {
    const { store, tx, userId, now, features } = context;
    const { post, draft } = await requireOwnWriting(context, postId);
    if (post) return showPost(store, context, postId, post);

    requireVersion(draft.version, ifVersion);
    if (draft.quoteOf) await requireShareablePost(store, userId, draft.quoteOf);
    // Or a draft would be a way round a block.
    const about =
      draft.about && (await checkedReferences(store.remembering(), context, draft.about));
    const [from, to] = [drafts.doc({ userId, postId }), posts.doc({ postId })];
    const { publishAt, heldFor, ...writing } = draft;
    delete writing.publishFailure;
    tx.delete(from);
    if (publishAt) tx.delete(publishTimes.doc({ postId, userId }));
    await moveAttachments(context, draft.attachments, { from, to, narrows: false });
    // A new version, so that an edit which was meant for the draft can be told from one of the post.
    return publish(
      context,
      postId,
      {
        ...writing,
        ...(about && { about }),
        // The schema may have changed since the draft was saved.
        ...checkedContent(postTypes.in(features), draft, { at: [], sent: {} }),
        version: draft.version + 1,
        createdAt: now,
        editedAt: null,
      },
      heldFor,
    );
  },
);

export const listDrafts = readHandler(postsContract.drafts, ({ store, userId, features }, page) =>
  readPage(store, page, {
    rows: drafts.under({ userId }),
    load: ({ id, data: draft }) => showDraft(store, { userId, features }, { id, draft }),
    present: (draft) => draft,
  }),
);

export const listScheduled = readHandler(postsContract.scheduled, (context, page) =>
  readPage(context.store, page, {
    rows: drafts.under({ userId: context.userId }, ['publishAt', '>', new Timestamp(0, 0)]),
    timeField: 'publishAt',
    oldestFirst: true,
    load: ({ id, data: draft }) => showDraft(context.store, context, { id, draft }),
    present: (draft) => draft,
  }),
);
