import { defineFeature } from '../feature';
import { activityFeed, profileTab } from './activity-feed';
import { homeFeeds } from './collections';
import { feedsContract } from './contract';
import { feedEffects } from './effects';
import { groupFeed } from './group-feed';
import { homeFeed } from './home-feed';

export const feedsFeature = defineFeature(feedsContract, {
  handlers: { home: homeFeed, group: groupFeed, activity: activityFeed, profile: profileTab },
  ...homeFeeds.declarations,
  derivations: [...homeFeeds.declarations.derivations, ...feedEffects],
  personalData: homeFeeds.personalData,
});
