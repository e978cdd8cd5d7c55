import type { Timestamp } from 'firebase-admin/firestore';
import type { SetDoc, TallyDoc } from '../../derive';
import { collection, type Traits } from '../../platform/collection';
import { index } from '../../platform/indexes';
import type { Location } from '../../platform/location';
import { posts, tags } from '../posts/shared';

const entries: Traits = { derived: 'entries' };
const tallies: Traits = { derived: 'tallies' };
const sets: Traits = { derived: 'tallies', counters: ['members'] };

export interface NameEntry {
  prefixes: string[];
  rank: number;
}

export const nameIndex = collection('nameIndex/{userId}').of<NameEntry>(entries);

export interface TextEntry {
  /** That of a `searchable`. */
  type: string;
  id: string;
  authorId: string;
  /** A map, because a query can ask for several of its fields, but for only one item of an array. */
  terms: Record<string, true>;
}

export const textIndex = collection('textIndex/{textKey}').of<TextEntry>(entries);

/** One of the first release lacks the fields of a name, until a repair. */
export interface GroupEntry extends NameEntry {
  lists: string[];
  createdAt: Timestamp;
}

export const groupIndex = collection('groupIndex/{groupId}').of<GroupEntry>(entries);

export interface EventEntry {
  /** Those of its facets, and its cells. */
  lists: string[];
  location: Location | null;
  startsAt: Timestamp;
}

export const eventIndex = collection('eventIndex/{eventId}').of<EventEntry>(entries);

export interface PlacedPost {
  cells: string[];
  location: Location;
  authorId: string;
  createdAt: Timestamp;
}

export const placedPosts = collection('placedPosts/{postId}').of<PlacedPost>(entries);

/** Everyone in a cohort who may be shown in a deck. */
export const rolls = collection('rolls/{cohort}').of<SetDoc>(sets);

/** Those of a cohort whom a user has swiped on. */
export const swiped = collection('users/{userId}/swiped/{cohort}').of<SetDoc>(sets);

export interface TrendTally extends TallyDoc {
  tag: string;
  /** The last of its window. */
  day: string;
  updatedAt: Timestamp;
}

/** The number of people who have used a tag in a window. */
export const trends = collection('trends/{trendKey}').of<TrendTally>(tallies);

/** The number of one person's posts behind that. */
export const voices = collection('trends/{trendKey}/voices/{userId}').of<TrendTally>({
  ...tallies,
  seldomWritten: true,
});

export const discoveryIndexes = [
  index(nameIndex, 'prefixes contains', 'rank desc'),
  index(placedPosts, 'cells contains', 'createdAt desc'),
  index(posts, 'tags contains', 'authorIsRestricted', 'visibility', 'createdAt desc'),
  index(posts, 'authorIsRestricted', 'day', 'visibility', 'counts.likes desc'),
  index(textIndex, 'terms'),
  index(tags, 'prefixes contains', 'count desc'),
  index(trends, 'day', 'count desc'),
];
