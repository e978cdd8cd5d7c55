import { onlyWith } from '../../platform/handler';
import { index } from '../../platform/indexes';
import { defineFeature } from '../feature';
import { browseEvents, browseGroups, indexEvents, indexGroups, resolve } from './browse';
import {
  discoveryIndexes,
  eventIndex,
  groupIndex,
  nameIndex,
  placedPosts,
  rolls,
  swiped,
  textIndex,
  trends,
  voices,
} from './collections';
import { discoveryContract } from './contract';
import { deck } from './deck';
import { countFacets } from './facet-counts';
import {
  deckLimits,
  discoveryRateLimits,
  facetLimits,
  nearbyLimits,
  searchLimits,
  suggestionLimits,
  trendSettings,
} from './limits';
import { nearbyEvents, nearbyPosts, placePosts } from './nearby';
import { findPeople, indexNames } from './people';
import { keepRolls } from './rolls';
import { search } from './search';
import { suggestions } from './suggestions';
import { listMatches, matchOffers, swipe, undoSwipe } from './swipe';
import { completeTag } from './tags';
import { indexTexts } from './text-index';
import { countTrends, trendingPosts, trendingTags } from './trends';

/** All of its collections are derived, so they go with their facts. */
export default defineFeature(discoveryContract, {
  name: 'discovery',
  summary: 'Search, suggestions, trends, what is nearby, and a deck of people to swipe.',
  requires: ['graph', 'posts', 'vocabulary'],
  handlers: {
    people: findPeople,
    tags: completeTag,
    search,
    resolve,
    facets: countFacets,
    groups: onlyWith('groups', browseGroups),
    events: onlyWith('events', browseEvents),
    deck,
    swipe,
    undoSwipe,
    matches: listMatches,
    suggestions,
    trendingTags,
    trendingPosts,
    nearbyPosts,
    nearbyEvents: onlyWith('events', nearbyEvents),
  },
  collections: [nameIndex, textIndex, placedPosts, rolls, swiped, trends, voices],
  derivations: [indexNames, ...keepRolls, ...countTrends, placePosts],
  personalData: [],
  indexes: discoveryIndexes,
  limits: { searchLimits, facetLimits, deckLimits, suggestionLimits, trendSettings, nearbyLimits },
  rateLimits: discoveryRateLimits,
  offers: matchOffers,
  fromOffers: (features) => ({ derivations: indexTexts(features) }),
  with: {
    groups: {
      collections: [groupIndex],
      derivations: [indexGroups],
      indexes: [
        index(groupIndex, 'lists contains', 'createdAt desc'),
        index(groupIndex, 'prefixes contains', 'rank desc'),
      ],
    },
    events: {
      collections: [eventIndex],
      derivations: [indexEvents],
      indexes: [index(eventIndex, 'lists contains', 'startsAt')],
    },
  },
});
