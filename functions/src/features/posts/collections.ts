import type { Timestamp } from 'firebase-admin/firestore';
import type { TallyDoc } from '../../derive';
import { collection, type Doc } from '../../platform/collection';
import type { Authored } from '../profiles';
import { likeKind, type LikeKind, type Post, type PostContent } from './contract';

/** What follows from a post's text when it is written. */
export type Annotations = Pick<Post, 'tags' | 'mentions' | 'links'>;

/** What a draft and a post have in common. */
export interface Writing extends PostContent, Annotations {
  version: number;
  createdAt: Timestamp;
  editedAt: Timestamp | null;
}

export interface PostDoc extends Authored, Writing {
  /** Derived. */
  counts: Post['counts'];
  /** Derived. */
  likesByKind: Post['likesByKind'];
  /** Its author had too many followers to deliver it to each. See `isBroadcaster`. */
  broadcast: boolean;
  /** See `postLanes`. */
  lane: number;
}

export const noCounts: Pick<PostDoc, 'counts' | 'likesByKind'> = {
  counts: { likes: 0, comments: 0 },
  likesByKind: { like: 0, love: 0, laugh: 0, wow: 0, sad: 0, angry: 0 },
};

export const posts = collection('posts/{postId}').of<PostDoc>({
  counters: ['counts', 'likesByKind'],
  startAtZero: [
    'counts.likes',
    'counts.comments',
    ...likeKind.options.map((kind) => `likesByKind.${kind}`),
  ],
});

/** Apart from the posts, so that no query, rule or effect can meet one by mistake. */
export const drafts = collection('users/{userId}/drafts/{postId}').of<Writing>();

/** A version that an edit has replaced. `createdAt` is when that version was written. */
export type RevisionDoc = Omit<Writing, 'editedAt'>;

export const revisions = collection('posts/{postId}/revisions/{versionKey}').of<RevisionDoc>();

export interface LikeDoc {
  postId: string;
  /** The post's author. */
  authorId: string;
  userId: string;
  kind: LikeKind;
  createdAt: Timestamp;
}

/** The likes feature writes these. They are declared here because a post shows the viewer's. */
export const likes = collection('posts/{postId}/likes/{userId}').of<LikeDoc>();

export const tags = collection('tags/{tagKey}').of<TallyDoc>({ derived: 'tallies' });

/** The "#" keeps a tag such as `__init__` from being an id that Firestore reserves. */
export function tagTally(tag: string): Doc<TallyDoc> {
  return tags.doc({ tagKey: `#${tag}` });
}
