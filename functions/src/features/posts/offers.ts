import { activityType, notificationType, subject } from '../../offers/actions';
import { reportable } from '../../offers/reportable';
import { searchable } from '../../offers/searchable';
import { isForEveryone, loadVisiblePost, requireVisiblePost } from './access';
import { postActions } from './actions';
import { posts } from './collections';
import { post, postNotFound } from './contract';
import { setPostHidden } from './hide-post';
import { loadPostView, loadPublicPost, presentPost } from './post-view';

export const postOffers = [
  postActions,
  activityType('posted'),
  notificationType('mention', { push: 'mentioned you' }),
  notificationType('quote', { push: 'quoted your post' }),
  subject('post', posts, {
    isVisible: async (docs, viewerId, ref) =>
      (await loadVisiblePost(docs, viewerId, ref)) !== undefined,
    async show(docs, viewer, ref) {
      const view = await loadPostView(docs, viewer, ref);
      return view && presentPost(view);
    },
  }),
  reportable('post', posts, {
    errors: [postNotFound],
    async witness(docs, viewerId, { postId }) {
      const { authorId, text, attachments } = (await requireVisiblePost(docs, viewerId, postId))
        .post;
      return {
        ownerId: authorId,
        text,
        media: attachments.flatMap(({ url, path }) => url ?? path ?? []),
      };
    },
    setHidden: (tx, { postId }, hidden) => setPostHidden(tx, postId, hidden),
  }),
  searchable('post', posts, {
    shape: post,
    isPublic: isForEveryone,
    textOf: ({ text, attachments, poll }) =>
      [text, ...attachments.map(({ alt }) => alt), ...(poll?.options ?? [])]
        .filter(Boolean)
        .join('\n'),
    async load(docs, viewer, { id: postId, authorId }) {
      const view = await loadPublicPost(docs, viewer, { postId, authorId });
      return view && { fact: view.post, shown: presentPost(view) };
    },
  }),
];
