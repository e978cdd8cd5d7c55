// A window is the last few days up to one day. People can't be summed over days without counting some
// twice, so a post counts in every window that holds it.
import { Timestamp } from 'firebase-admin/firestore';
import { derive, labelledTally } from '../../derive';
import { digest } from '../../platform/digest';
import { readHandler } from '../../platform/handler';
import { dayMs } from '../../platform/limits';
import { readPage } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { dayOf, later, timeFrom } from '../../platform/time';
import { tagKeysOf } from '../../text/tags';
import {
  hasTag,
  isForEveryone,
  loadPublicPost,
  posts,
  presentPost,
  speaksInPublic,
  spellingIn,
} from '../posts/shared';
import { loadVisibleUser } from '../profiles/shared';
import { trends, voices } from './collections';
import { discoveryContract } from './contract';
import { trendSettings } from './limits';
import { mergeSpellings } from './tags';

/** A window's worth of days, going forth or back. */
function daysFrom(time: Timestamp, direction: 1 | -1): string[] {
  return Array.from({ length: trendSettings.days }, (_, n) =>
    dayOf(later(time, direction * n * dayMs)),
  );
}

export const countTrends = [
  derive(posts, (post) => {
    const { authorId: userId, createdAt: updatedAt } = post;
    const tags = isForEveryone(post)
      ? tagKeysOf(post.tags).slice(0, trendSettings.tagsPerPost)
      : [];
    return daysFrom(updatedAt, 1).flatMap((day) =>
      tags.map((tag) =>
        labelledTally(voices.doc({ trendKey: digest([day, tag]), userId }), {
          tag,
          day,
          updatedAt,
        }),
      ),
    );
  }),
  // However many posts a voice has, it is one person. Its time is not passed on, or each post would cost writes here.
  derive(voices, ({ tag, day, count }, ids) =>
    count > 0
      ? [labelledTally(trends.doc(ids), { tag, day, updatedAt: Timestamp.fromMillis(0) })]
      : [],
  ),
];

export const trendingTags = readHandler(
  discoveryContract.trendingTags,
  async ({ store, userId, now }, page) => {
    const docs = store.remembering();
    const since = timeFrom(dayOf(later(now, (1 - trendSettings.days) * dayMs)));
    const { items, cursor } = await readPage(docs, page, {
      rows: trends.all(['day', '==', dayOf(now)], ['count', '>=', trendSettings.minPeople]),
      rankField: 'count',
      async load({ id, data }) {
        const tag = await spellingIfHeard(docs, userId, { trendKey: id, tag: data.tag, since });
        return tag === undefined ? undefined : { tag, count: data.count };
      },
      present: (counted) => counted,
    });
    // Not the sum: one person may have used both spellings.
    const merged = mergeSpellings(items, Math.max);
    return { items: merged.map(({ tag, count }) => ({ tag, counts: { people: count } })), cursor };
  },
);

/** The tag as they write it, if enough of its people still have such a post, and would be shown to the viewer. */
async function spellingIfHeard(
  docs: Reader,
  viewerId: string,
  { trendKey, tag, since }: { trendKey: string; tag: string; since: Timestamp },
): Promise<string | undefined> {
  const { minPeople, hiddenSkipped } = trendSettings;
  const spellingsBy = async ({ id }: { id: string }): Promise<string[]> => {
    const tagged = posts.all(['authorId', '==', id], ['visibility', '==', 'public'], hasTag(tag), [
      'createdAt',
      '>=',
      since,
    ]);
    const [author, found] = await Promise.all([
      loadVisibleUser(docs, viewerId, id),
      docs.find(tagged, { orderBy: ['createdAt', 'desc'], fields: ['tags'], limit: 1 }),
    ]);
    return speaksInPublic(author) ? found.map(({ data }) => spellingIn(data, tag)) : [];
  };

  const heard: string[] = [];
  let checked = 0;
  for await (const rows of docs.pages(voices.under({ trendKey }), { limit: minPeople })) {
    heard.push(...(await Promise.all(rows.map(spellingsBy))).flat());
    checked += rows.length;
    if (heard.length >= minPeople || checked - heard.length >= hiddenSkipped) break;
  }
  return heard.length >= minPeople ? heard[0] : undefined;
}

/** A person has one like for a post, so its count is that of distinct people, and costs no further write. */
export const trendingPosts = readHandler(
  discoveryContract.trendingPosts,
  ({ store, userId, now, features }, page) =>
    readPage(store, page, {
      rows: posts.all(
        ['visibility', '==', 'public'],
        ['authorIsRestricted', '==', false],
        ['day', 'in', daysFrom(now, -1)],
        ['counts.likes', '>=', trendSettings.minPeople],
      ),
      rankField: 'counts.likes',
      load: ({ id: postId, data }, docs) =>
        loadPublicPost(docs, { userId, features }, { postId, authorId: data.authorId }, data),
      present: presentPost,
    }),
);
