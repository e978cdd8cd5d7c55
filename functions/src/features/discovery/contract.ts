import * as z from 'zod';
import { searchables } from '../../offers/searchable';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { id, optional, storedLabel, withDefault } from '../../platform/fields';
import { location } from '../../platform/location';
import type { Offering } from '../../platform/offer';
import { nameShapes, noted } from '../../platform/schema-notes';
import { event } from '../events/contract';
import { selfRelation } from '../graph/contract';
import { group } from '../groups/contract';
import type { SearchResult } from '../offered.generated';
import { post } from '../posts/contract';
import { person, profile, userNotFound } from '../profiles/contract';
import { facetName, facets } from '../vocabulary/contract';
import { nearbyLimits, searchLimits } from './limits';

const typed = z
  .string()
  .max(searchLimits.inputLength, `must be at most ${searchLimits.inputLength} characters`);
/** `via` are some of my connections who know them, and `interests` those that we share. */
const suggestion = z.object({
  user: profile,
  reason: z.object({
    type: z.enum(['connections', 'interests']),
    via: z.array(person),
    interests: z.array(storedLabel),
  }),
});

/** A count is `null` if its type was not asked for, or is off. With `isCapped` there may be more. */
const facetCount = z.object({
  facet: z.string(),
  value: z.string(),
  label: storedLabel,
  counts: z.object({ groups: z.int().nullable(), events: z.int().nullable(), total: z.int() }),
  isCapped: z.boolean(),
});

export type Suggestion = z.output<typeof suggestion>;
export type FacetCount = z.output<typeof facetCount>;

nameShapes({ Suggestion: suggestion, FacetCount: facetCount });

function searchResultIn(features: Offering): z.ZodType<SearchResult> {
  const results = searchables
    .in(features)
    .map(({ type, shape }) => z.object({ type: z.literal(type), [type]: shape }));
  const anyOne = z.discriminatedUnion('type', results as [(typeof results)[number]]);
  return noted(anyOne as unknown as z.ZodType<SearchResult>, { id: 'SearchResult' });
}

const paged = z.strictObject(pageInput);
const byPrefix = paged.extend({ prefix: typed });
const byFacets = paged.extend({ facets: withDefault(facets, {}) });
const around = paged.extend({
  location,
  radiusKm: z.number().positive().max(nearbyLimits.radiusKm),
});
const profiles = pageOf(profile);
const match = z.object({ match: z.boolean() });
const names = z.record(z.string(), z.string());

export const discoveryContract = {
  people: operation(() => ({
    summary:
      'Finds people by the start of their handle or of words in their name, short handles first.',
    input: byPrefix,
    output: profiles,
    errors: [],
  })),
  tags: operation(() => ({
    summary: 'Completes a hashtag, the most used first.',
    input: byPrefix,
    output: pageOf(z.object({ tag: z.string(), counts: z.object({ posts: z.int() }) })),
    errors: [],
  })),
  search: operation((features) => ({
    summary:
      'Finds the public posts and questions that have all the words, phrases, tags and mentions.',
    input: paged.extend({
      query: typed,
      type: optional(
        z.enum(searchables.in(features).map(({ type }) => type as SearchResult['type'])),
      ),
    }),
    output: pageOf(searchResultIn(features)),
    errors: [],
  })),
  resolve: operation(() => ({
    summary: 'Turns a slug into facets, and gives the one slug to redirect to.',
    input: z.strictObject({ slug: typed }),
    output: z.object({
      facets: names,
      labels: names,
      canonical: z.string(),
      ignored: z.array(z.string()),
    }),
    errors: [],
  })),
  facets: operation(() => ({
    summary:
      'Lists the values of all facets, or of one, with how many groups and coming events each leads to.',
    input: byFacets.extend({
      facet: optional(facetName),
      type: optional(z.enum(['group', 'event'])),
    }),
    output: pageOf(facetCount),
    errors: [],
  })),
  groups: operation(() => ({
    summary:
      'Lists the groups that are not private and carry all the facets. A prefix finds them by name, short names first.',
    input: byFacets.extend({ prefix: optional(typed) }),
    output: pageOf(group),
    errors: [],
  })),
  events: operation(() => ({
    summary: 'Lists the coming public events that carry all the facets, the soonest first.',
    input: byFacets,
    output: pageOf(event),
    errors: [],
  })),
  deck: operation(() => ({
    summary: "Lists people whom I haven't swiped on, in an order of my own.",
    input: paged.extend({ sharedInterests: withDefault(z.boolean(), false) }),
    output: profiles,
    errors: [],
  })),
  swipe: operation(() => ({
    summary: 'Likes someone, or passes on them. Two likes are a match.',
    input: z.strictObject({ userId: id, like: z.boolean() }),
    output: match,
    errors: [userNotFound, selfRelation],
  })),
  undoSwipe: operation(() => ({
    summary: 'Takes my swipe back, and with it a match.',
    input: z.strictObject({ userId: id }),
    output: match,
    errors: [userNotFound, selfRelation],
  })),
  matches: operation(() => ({
    summary: 'Lists my matches.',
    input: paged,
    output: profiles,
    errors: [],
  })),
  suggestions: operation(() => ({
    summary: 'Says whom I might follow, and why. The best come first.',
    input: paged,
    output: pageOf(suggestion),
    errors: [],
  })),
  trendingTags: operation(() => ({
    summary: 'Lists the tags that the most people have lately used.',
    input: paged,
    output: pageOf(z.object({ tag: z.string(), counts: z.object({ people: z.int() }) })),
    errors: [],
  })),
  trendingPosts: operation(() => ({
    summary: 'Lists the recent public posts that the most people like.',
    input: paged,
    output: pageOf(post),
    errors: [],
  })),
  nearbyPosts: operation(() => ({
    summary: 'Lists the public posts within a radius.',
    input: around,
    output: pageOf(z.object({ post, distanceKm: z.number() })),
    errors: [],
  })),
  nearbyEvents: operation(() => ({
    summary: 'Lists the coming public events within a radius, the soonest first.',
    input: around,
    output: pageOf(z.object({ event, distanceKm: z.number() })),
    errors: [],
  })),
};
