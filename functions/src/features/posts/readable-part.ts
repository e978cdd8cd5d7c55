// An author can still change, delete and export a post that they may no longer read, and a group's
// moderator can delete one. Each gets the post through here, so none learns more than a read tells.
import type { Reader } from '../../platform/reader';
import { allows, loadOfferedGroup } from '../groups/shared';
import { loadVisibleUser, nobody } from '../profiles/shared';
import { ifVisible } from './access';
import { noCounts, type PostDoc } from './collections';

const noTotals = {
  ...noCounts,
  stars: undefined,
  commentsChecksum: undefined,
  pinnedIn: undefined,
  pinnedAt: undefined,
};

const noWords = {
  author: nobody,
  text: '',
  warning: null,
  replies: undefined,
  type: undefined,
  data: undefined,
  attachments: [],
  tags: [],
  mentions: [],
  links: [],
  spanNote: undefined,
  about: [],
  location: null,
  poll: null,
  quoteOf: null,
  version: 0,
  editedAt: null,
} satisfies Partial<PostDoc>;

/** `post` itself if the user may read it. Otherwise it has no more than their own words. */
export async function readablePart(docs: Reader, userId: string, post: PostDoc): Promise<PostDoc> {
  if (post.authorId !== userId) {
    const author = await loadVisibleUser(docs, userId, post.authorId);
    return (await ifVisible(docs, post, author)) ? post : { ...post, ...noTotals, ...noWords };
  }
  // Not by `ifVisible`, which shows nothing to a suspended author, who may still export.
  if (post.groupId === null) return post;
  const place = await loadOfferedGroup(docs, userId, post.groupId);
  return allows(place, 'read') ? post : { ...post, ...noTotals, group: place ? post.group : null };
}

export async function canReadPost(
  docs: Reader,
  userId: string,
  post: PostDoc | undefined,
): Promise<boolean> {
  return post !== undefined && (await readablePart(docs, userId, post)) === post;
}
