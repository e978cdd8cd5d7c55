import * as z from 'zod';
import { activityTypes } from '../../offers/actions';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { arrayOf, id, optional, withDefault } from '../../platform/fields';
import { paging } from '../../platform/limits';
import { nameShapes } from '../../platform/schema-notes';
import { activity } from '../activity/contract';
import { activitySettings } from '../activity/limits';
import { groupErrors, inGroup } from '../groups/contract';
import { ofTypes, post, postsContract } from '../posts/contract';
import { person, privateAccount, userNotFound } from '../profiles/contract';
import { tagLimits, topLimits } from './limits';

export const tooManyTags = defineError(
  'failed-precondition',
  'too-many-tags',
  `You can follow ${tagLimits.followed} tags. Unfollow one first.`,
);
export const scoreFailed = defineError(
  'failed-precondition',
  'score-failed',
  "The app's feedScore gave no score.",
);

/** `tag` is the followed tag that has brought the post, if nothing else has. */
const feedItem = z.object({ post, repostedBy: person.nullable(), tag: z.string().nullable() });

const followedTag = z.object({ tag: z.string() });
const tagFollow = followedTag.extend({ following: z.boolean() });

export type FeedItem = z.output<typeof feedItem>;

nameShapes({ FeedItem: feedItem });

export const feedsContract = {
  home: operation((features) => ({
    summary:
      'Lists the posts and reposts of me, my friends and the people I follow, and the public posts with a tag that I follow.',
    input: z.strictObject({ ...ofTypes(features), ...pageInput }),
    output: pageOf(feedItem),
    errors: [],
  })),
  top: operation(() => ({
    summary: `Lists my home feed's last ${topLimits.days} days: the newest and the most liked posts by their score, then the rest by time.`,
    input: z.strictObject(pageInput),
    output: pageOf(feedItem),
    errors: [scoreFailed],
  })),
  followTag: operation(() => ({
    summary: 'Brings the public posts with a tag into my home feed. Nobody else can tell.',
    input: postsContract.getTag.input,
    output: tagFollow,
    errors: [tooManyTags],
  })),
  unfollowTag: operation(() => ({
    summary: 'Stops following a tag.',
    input: postsContract.getTag.input,
    output: tagFollow,
    errors: [],
  })),
  followedTags: operation(() => ({
    summary: 'Lists the tags that I follow, in the order of their characters.',
    input: z.strictObject({
      ...pageInput,
      limit: withDefault(z.int().min(1).max(paging.maxLimit), tagLimits.followed),
    }),
    output: pageOf(followedTag),
    errors: [],
  })),
  group: operation((features) => ({
    summary: "Lists a group's posts.",
    input: inGroup.extend({ ...ofTypes(features), ...pageInput }),
    output: pageOf(feedItem),
    errors: groupErrors,
  })),
  activity: operation((features) => ({
    summary: 'Lists what my friends and the people I follow did; optionally of some types only.',
    input: z.strictObject({
      types: optional(
        arrayOf(
          z.enum(activityTypes.in(features).map(({ type }) => type)),
          activitySettings.typesPerFilter,
        ),
      ),
      ...pageInput,
    }),
    output: pageOf(activity),
    errors: [],
  })),
  profile: operation(() => ({
    summary: "Lists one tab of a user's profile.",
    input: z.strictObject({
      userId: id,
      tab: withDefault(z.enum(['posts', 'replies', 'media', 'likes']), 'posts'),
      ...pageInput,
    }),
    output: pageOf(activity),
    errors: [userNotFound, privateAccount],
  })),
};
