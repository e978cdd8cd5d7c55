import { defineFeature } from '../feature';
import { browseEvents, browseGroups, indexListings, resolve } from './browse';
import * as collections from './collections';
import { discoveryContract } from './contract';
import { deck } from './deck';
import { nearbyEvents, nearbyPosts, placePosts } from './nearby';
import { findPeople, indexNames } from './people';
import { keepRolls } from './rolls';
import { search } from './search';
import { suggestions } from './suggestions';
import { listMatches, swipe, undoSwipe } from './swipe';
import { completeTag } from './tags';
import { indexTexts } from './text-index';
import { countTrends, trendingPosts, trendingTags } from './trends';

/** All of its collections are derived, so they go with their facts. */
export const discoveryFeature = defineFeature(discoveryContract, {
  handlers: {
    people: findPeople,
    tags: completeTag,
    search,
    resolve,
    groups: browseGroups,
    events: browseEvents,
    deck,
    swipe,
    undoSwipe,
    matches: listMatches,
    suggestions,
    trendingTags,
    trendingPosts,
    nearbyPosts,
    nearbyEvents,
  },
  collections: Object.values(collections),
  derivations: [
    indexNames,
    ...indexTexts,
    ...indexListings,
    ...keepRolls,
    ...countTrends,
    placePosts,
  ],
  personalData: [],
});
