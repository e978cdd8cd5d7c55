import { feedLimits } from '../../derive';
import { postTypes } from '../../offers/content-types';
import { onlyWith } from '../../platform/handler';
import { index, indexAcross } from '../../platform/indexes';
import { defineFeature } from '../feature';
import { posts } from '../posts/shared';
import { listenersAreListed, relations } from '../relationships/shared';
import { activityFeed, profileTab } from './activity-feed';
import { homeFeeds } from './collections';
import { feedsContract } from './contract';
import { feedEffects, repostEffects } from './effects';
import { followedTags, followTag, unfollowTag } from './follow-tag';
import { groupFeed } from './group-feed';
import { homeFeed } from './home-feed';
import { tagLimits, topLimits } from './limits';
import { mostLikedIndex } from './most-liked';
import { feedRules } from './rules';
import { scoreIn } from './score';
import { topFeed } from './top-feed';

export default defineFeature(feedsContract, {
  name: 'feeds',
  summary: 'The home feed, and those of groups, activity and profiles.',
  requires: ['graph', 'posts'],
  handlers: {
    home: homeFeed,
    top: topFeed,
    followTag,
    unfollowTag,
    followedTags,
    group: onlyWith('groups', groupFeed),
    activity: onlyWith('activity', activityFeed),
    profile: onlyWith('activity', profileTab),
  },
  ...homeFeeds.declarations,
  derivations: [...homeFeeds.declarations.derivations, ...feedEffects],
  personalData: homeFeeds.personalData,
  inspections: [...homeFeeds.declarations.inspections, listenersAreListed],
  indexes: [...homeFeeds.indexes, indexAcross(relations, 'listenerIds contains')],
  limits: { feedLimits, tagLimits, topLimits },
  rules: feedRules,
  fromOffers(features) {
    scoreIn(features);
    const inGroups = features.names.includes('groups')
      ? [index(posts, 'group.id', 'type', 'visibility', 'createdAt desc')]
      : [];
    const itemTypes = postTypes.in(features).map(({ name }) => name);
    return {
      itemTypes,
      indexes: itemTypes.length > 0 ? [...homeFeeds.typeIndexes, ...inGroups] : [],
    };
  },
  with: {
    likes: { indexes: [mostLikedIndex] },
    reposts: { derivations: repostEffects },
    groups: { indexes: [index(posts, 'group.id', 'visibility', 'createdAt desc')] },
  },
});
