import type { Timestamp } from 'firebase-admin/firestore';
import type { TallyDoc } from '../../derive';
import type { TypedContent } from '../../offers/content-types';
import type { CarriesHold } from '../../offers/holding';
import type { Rated } from '../../offers/ratable';
import { collection, type Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { index, indexAcross } from '../../platform/indexes';
import type { Silenced } from '../../platform/server-call';
import type { Belonging } from '../groups/shared';
import type { Authored } from '../profiles/shared';
import type { Poll, Post, PostContent, PostReference, Visibility } from './contract';
import { noLikes } from './like-kinds';

/** What follows from a post's text when it is written. */
export type Annotations = Pick<Post, 'tags' | 'mentions' | 'links'>;

/** One version of a post. */
interface Wording extends PostContent, TypedContent, Annotations {
  /** To show in place of the content, until the reader asks for that. */
  warning?: string | null;
  /** See text/span-note.ts. */
  spanNote?: string | null;
  version: number;
}

export interface StoredReference extends PostReference {
  /** A feature decides who sees it. So it is hidden, not laid open, once that feature is off. */
  isGuarded: boolean;
}

/** What a draft and a post have in common. */
export interface Writing extends Wording {
  /** Not part of a version: a location that was removed must not stay in the history. */
  location: Post['location'];
  /** Not part of a version either, so the history needs no erasing when someone leaves. */
  about?: StoredReference[];
  /** Everyone, if it is absent. */
  replies?: Post['replies'];
  /** See keys.ts. */
  keys?: string[];
  /** The handles by which the text names each of its `mentions`, by `mentionKey`. */
  mentionedAs?: Record<string, string[]>;
  groupId: string | null;
  poll: Pick<Poll, 'options' | 'multiple' | 'closesAt'> | null;
  quoteOf: string | null;
  /** `null` too once that author's account is deleted. */
  quotedAuthorId: string | null;
  createdAt: Timestamp;
  editedAt: Timestamp | null;
}

export interface DraftDoc extends Writing, CarriesHold {
  publishAt?: Timestamp | null;
  /** Why it was not published at its time. It stays until the draft is scheduled anew. */
  publishFailure?: { reason: string; message: string; at: Timestamp } | null;
}

export interface PostDoc extends Authored, Belonging, Rated, Writing {
  /** Derived. */
  counts: Post['counts'];
  /** Derived. */
  likesByKind: Post['likesByKind'];
  /** Derived: the number of `voters`, and the votes by each option's index. */
  pollTotals: Record<string, number>;
  /** Derived. It changes with its comments, which tells their listeners to look again. */
  commentsChecksum?: number;
  /** Private or suspended. Derived, for effects to depend on: access is decided by the profile itself. */
  authorIsRestricted: boolean;
  /** A moderator hides a post by making it private. This is the visibility to give it back. */
  hiddenFrom: Visibility | null;
  /** It is hidden because it waits for review. See hide-post.ts. */
  held?: boolean;
  /** It was held when it was published, and has never been approved. */
  isUnreleased?: boolean;
  /** The profile or the group. See pins.ts. */
  pinnedIn?: string | null;
  pinnedAt?: Timestamp | null;
  /** When edits added mentions, by `mentionKey`. */
  mentionedAt: Record<string, Timestamp>;
  /** Its author had too many followers to deliver it to each. See `isBroadcaster`. */
  broadcast: boolean;
  /** See `postLanes`. */
  lane: number;
  /** Of `createdAt`, so that one query ranks the recent posts by their likes. */
  day: string;
}

export const noCounts: Pick<PostDoc, 'counts' | 'likesByKind' | 'pollTotals'> = {
  pollTotals: {},
  counts: { likes: 0, comments: 0, reposts: 0, quotes: 0 },
  likesByKind: noLikes,
};

export const posts = collection('posts/{postId}').of<PostDoc>({
  oneTriggerBelow: true,
  counters: ['counts', 'likesByKind', 'pollTotals', 'stars', 'commentsChecksum'],
  startAtZero: [
    ...Object.keys(noCounts.counts).map((name) => `counts.${name}`),
    ...Object.keys(noLikes).map((kind) => `likesByKind.${kind}`),
  ],
});

/** Apart from the posts, so that no query, rule or effect can meet one by mistake. */
export const drafts = collection('users/{userId}/drafts/{postId}').of<DraftDoc>({
  seldomWritten: true,
});

/** Written with a scheduled draft. Here it shares a trigger, where drafts would need their own. */
export const publishTimes = collection('posts/{postId}/publishTimes/{userId}').of<{
  userId: string;
  publishAt: Timestamp;
}>({ seldomWritten: true });

/** A version that an edit has replaced. */
export interface RevisionDoc extends Wording {
  authorId: string;
  bytes: number;
  /** When this version was written. */
  createdAt: Timestamp;
}

export const revisions = collection('posts/{postId}/revisions/{versionKey}').of<RevisionDoc>();

/** Carries the author's id, so that a post and the viewer's access to it load in one round trip. */
export interface PostRef {
  postId: string;
  authorId: string;
}

/** What a user puts on a post: a like, a repost or a bookmark. */
export interface MarkDoc extends PostRef, Silenced {
  userId: string;
  createdAt: Timestamp;
}

export interface TagDoc extends TallyDoc {
  tag: string;
  /** Folded, for completion. */
  prefixes: string[];
  updatedAt: Timestamp;
}

export const tags = collection('tags/{tagKey}').of<TagDoc>({ derived: 'tallies' });

/** By digest, since a cursor names the document, and must not give a hidden post's tag away. */
export function tagTally(tag: string): Doc<TagDoc> {
  return tags.doc({ tagKey: digest(tag) });
}

export const postIndexes = [
  index(drafts, 'createdAt desc'),
  index(drafts, 'publishAt'),
  indexAcross(publishTimes, 'userId'),
  index(posts, 'pinnedIn', 'pinnedAt desc'),
  indexAcross(drafts, 'mentions contains'),
  indexAcross(drafts, 'keys contains'),
  indexAcross(drafts, 'quotedAuthorId'),
  index(posts, 'authorId'),
  index(posts, 'mentions contains'),
  index(posts, 'keys contains'),
  index(posts, 'quotedAuthorId'),
  index(posts, 'lane', 'visibility', 'createdAt desc'),
  index(posts, 'authorId', 'visibility', 'createdAt desc'),
  ...(['tags contains', 'links contains', 'keys contains'] as const).flatMap((array) => [
    index(posts, array, 'visibility', 'createdAt desc'),
    index(posts, array, 'authorId', 'visibility', 'createdAt desc'),
  ]),
  indexAcross(revisions, 'authorId'),
  indexAcross(revisions, 'mentions contains'),
  index(revisions, 'visibility', 'createdAt desc'),
];
