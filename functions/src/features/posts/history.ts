import type { Attachment } from '../../offers/attachments';
import { presentContent, storedContent } from '../../offers/content-types';
import { readHandler } from '../../platform/handler';
import { versionKey } from '../../platform/ids';
import { jsonBytes } from '../../platform/json';
import { readPage } from '../../platform/paging';
import type { Row } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { requireVisiblePost, visibleLevels } from './access';
import { revisions, type PostDoc, type RevisionDoc } from './collections';
import { postsContract } from './contract';
import { loadSpans } from './spans';

/** A post's present version, as it is stored once an edit replaces it. */
export function revisionOf(postId: string, post: PostDoc): Row<RevisionDoc> {
  const { version, text, visibility, attachments, tags, mentions, links } = post;
  const wording = {
    version,
    text,
    ...(post.warning && { warning: post.warning }),
    visibility,
    attachments: attachments.map((one) => withLinksOf(one, [])),
    tags,
    mentions,
    links,
    ...(post.spanNote && { spanNote: post.spanNote }),
    ...storedContent(post),
  };
  const createdAt = post.editedAt ?? post.createdAt;
  const id = versionKey(version);
  return {
    ...revisions.doc({ postId, versionKey: id }),
    id,
    data: { ...wording, authorId: post.authorId, bytes: jsonBytes(wording), createdAt },
  };
}

/** A version stores no links of uploads. It shows those that the post still has. */
function withLinksOf(one: Attachment, present: Attachment[]): Attachment {
  if (one.mediaId === undefined) return one;
  const shown = present.find(({ mediaId }) => mediaId === one.mediaId);
  const { thumbnailUrl = null, placeholder = null } = shown ?? {};
  const url = shown?.imageUrl ?? shown?.url ?? null;
  return { ...one, thumbnailUrl, placeholder, [one.type === 'link' ? 'imageUrl' : 'url']: url };
}

/** Each version keeps its own visibility, and none is shown once the post itself is hidden. */
export const postHistory = readHandler(
  postsContract.history,
  async ({ store, userId }, { postId, ...page }) => {
    const { post, author } = await requireVisiblePost(store, userId, postId);
    const levels = post.groupId === null ? visibleLevels(author) : ['group'];
    const rows = revisions.under({ postId }, ['visibility', 'in', levels]);
    const present = revisionOf(postId, post);

    return readPage(store, page, {
      rows,
      async find({ after, limit }) {
        // Starting below the present version also leaves out those that edits have added since.
        const from = after ?? { value: present.data.createdAt, path: present.path };
        const earlier = await store.find(rows, {
          after: from,
          limit,
          orderBy: ['createdAt', 'desc'],
        });
        return after ? earlier : [present, ...earlier];
      },
      load: async ({ data }) => ({ ...data, spans: await loadSpans(store, data) }),
      present: (revision) => ({
        ...revision,
        warning: revision.warning ?? null,
        ...presentContent(revision),
        attachments: revision.attachments.map((one) => withLinksOf(one, post.attachments)),
        createdAt: isoTime(revision.createdAt),
      }),
    });
  },
);
