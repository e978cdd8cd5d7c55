import { activityType, notificationType, subject } from '../../offers/actions';
import { attachmentCarrier } from '../../offers/media';
import { textsOf } from '../../offers/muting';
import { ratable } from '../../offers/ratable';
import { reportable } from '../../offers/reportable';
import { searchable } from '../../offers/searchable';
import { isForEveryone, loadVisiblePost, requireVisiblePost } from './access';
import { postActions } from './actions';
import { drafts, posts } from './collections';
import { post, postNotFound } from './contract';
import { audience } from './gates';
import { setPostHidden } from './hide-post';
import { loadPostView, loadPublicPost, presentPost } from './post-view';
import { witnessPost } from './witness';

export const postOffers = [
  postActions,
  attachmentCarrier(posts),
  attachmentCarrier(drafts),
  audience,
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
      const { post } = await requireVisiblePost(docs, viewerId, postId);
      return witnessPost(docs, viewerId, post);
    },
    setHidden: (tx, { postId }, hidden, _features, now) => setPostHidden(tx, postId, hidden, now),
    isHidden: ({ hiddenFrom }) => hiddenFrom !== null,
  }),
  searchable('post', posts, {
    shape: post,
    isPublic: isForEveryone,
    textOf: textsOf,
    async load(docs, viewer, { id: postId, authorId }) {
      const view = await loadPublicPost(docs, viewer, { postId, authorId });
      return view && { fact: view.post, shown: presentPost(view) };
    },
  }),
];

export const ratablePosts = ratable('post', posts, {
  errors: [postNotFound],
  load: async (docs, viewerId, { postId }) =>
    (await requireVisiblePost(docs, viewerId, postId)).post,
  ownerOf: ({ authorId }) => authorId,
});
