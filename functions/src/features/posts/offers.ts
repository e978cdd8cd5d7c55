import { activityType, notificationType, subject } from '../../offers/actions';
import { attachmentCarrier } from '../../offers/media';
import { ratable } from '../../offers/ratable';
import { reportable, seenAmong, type Seen } from '../../offers/reportable';
import { searchable } from '../../offers/searchable';
import { isForEveryone, loadVisiblePost, requireVisiblePost } from './access';
import { postActions } from './actions';
import { drafts, posts, type PostDoc } from './collections';
import { post, postNotFound } from './contract';
import { audience } from './gates';
import { setPostHidden } from './hide-post';
import { loadPostView, loadPublicPost, presentPost, quotedBy } from './post-view';

function wordsOf(written: PostDoc): Seen & { ownerId: string } {
  const { authorId, text, type, data, attachments, poll, location, group, about } = written;
  const { details, media } = seenAmong(attachments);
  return {
    ownerId: authorId,
    text,
    details: {
      Warning: written.warning ?? undefined,
      Type: type,
      Data: data,
      'Poll option': poll?.options,
      ...details,
      About: about?.map(({ name }) => name),
      Location: location,
      Group: group?.name,
    },
    media,
  };
}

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
      const quotedRef = quotedBy(post);
      const quoted = quotedRef && (await loadVisiblePost(docs, viewerId, quotedRef));
      return { ...wordsOf(post), quoted: quoted && wordsOf(quoted.post) };
    },
    setHidden: (tx, { postId }, hidden) => setPostHidden(tx, postId, hidden),
  }),
  searchable('post', posts, {
    shape: post,
    isPublic: isForEveryone,
    textOf: ({ text, warning, poll, attachments }) => [
      text,
      ...(warning ? [warning] : []),
      ...(poll?.options ?? []),
      ...attachments.flatMap(({ alt, title }) => (title ? [alt, title] : [alt])),
    ],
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
