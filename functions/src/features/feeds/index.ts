import { defineFeature } from '../feature';
import { homeFeeds } from './collections';
import { feedsContract } from './contract';
import { feedEffects } from './effects';
import { homeFeed } from './home-feed';

export const feedsFeature = defineFeature(feedsContract, {
  handlers: { home: homeFeed },
  ...homeFeeds.declarations,
  derivations: [...homeFeeds.declarations.derivations, ...feedEffects],
});
