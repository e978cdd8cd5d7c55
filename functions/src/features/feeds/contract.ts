import * as z from 'zod';
import { activityTypes } from '../../offers/actions';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { arrayOf, id, optional, withDefault } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { activity } from '../activity/contract';
import { activitySettings } from '../activity/limits';
import { groupErrors, inGroup } from '../groups/contract';
import { ofTypes, post } from '../posts/contract';
import { person, privateAccount, userNotFound } from '../profiles/contract';

const feedItem = z.object({ post, repostedBy: person.nullable() });

export type FeedItem = z.output<typeof feedItem>;

nameShapes({ FeedItem: feedItem });

export const feedsContract = {
  home: operation((features) => ({
    summary: 'Lists the posts and reposts of me, my friends and the people I follow.',
    input: z.strictObject({ ...ofTypes(features), ...pageInput }),
    output: pageOf(feedItem),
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
