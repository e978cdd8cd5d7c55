import { defineFeature } from '../feature';
import { feed, outbox } from './collections';
import { feedsContract } from './contract';
import { feedEffects } from './effects';
import { homeFeed } from './home-feed';

export const feedsFeature = defineFeature(feedsContract, {
  handlers: { home: homeFeed },
  collections: [outbox, feed],
  derivations: feedEffects,
});
