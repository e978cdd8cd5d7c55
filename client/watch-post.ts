import {
  doc,
  onSnapshot,
  type Firestore,
  type Timestamp,
  type Unsubscribe,
} from 'firebase/firestore';
import type { LikeKind, Post } from './contracts';
import { invalidField } from './errors';

export interface Observer<Value> {
  next: (value: Value) => void;
  /** The listener has ended. */
  error: (error: Error) => void;
}

export interface Viewer {
  db: Firestore;
  userId: string;
}

type StoredPost = Omit<Post, 'id' | 'draft' | 'viewer' | 'createdAt' | 'editedAt'> & {
  createdAt: Timestamp;
  editedAt: Timestamp | null;
};

/** Follows a post and my like of it. Ends with `null` once the post is deleted or hidden. */
export function watchPost(
  { db, userId }: Viewer,
  postId: string,
  observer: Observer<Post | null>,
): Unsubscribe {
  if (typeof postId !== 'string' || /^(\.{0,2}|__.*__)$|\//s.test(postId)) {
    throw invalidField('postId', 'is not a valid id');
  }
  let stored: StoredPost | undefined;
  let isConfirmed = false;
  let like: LikeKind | null | undefined;

  const emit = (): void => {
    if (stored && like !== undefined) observer.next(toPost(postId, stored, like));
  };
  const end = (error?: Error): void => {
    stop();
    if (error) observer.error(error);
    else observer.next(null);
  };

  const stopPost = onSnapshot(
    doc(db, 'posts', postId),
    { includeMetadataChanges: true },
    (snapshot) => {
      // The SDK's cache may hold a post that has since been deleted or hidden.
      isConfirmed ||= !snapshot.metadata.fromCache;
      if (!isConfirmed) return;
      stored = snapshot.data() as StoredPost | undefined;
      if (stored) emit();
      else end();
    },
    // The rules answer a missing post and a hidden one alike.
    (error) => {
      end(error.code === 'permission-denied' ? undefined : error);
    },
  );
  const stopLike = onSnapshot(
    doc(db, 'posts', postId, 'likes', userId),
    (snapshot) => {
      like = (snapshot.get('kind') as LikeKind | undefined) ?? null;
      emit();
    },
    end,
  );

  function stop(): void {
    stopPost();
    stopLike();
  }
  return stop;
}

function toPost(id: string, stored: StoredPost, like: LikeKind | null): Post {
  const { author, text, visibility, attachments, tags, mentions, links, version } = stored;
  return {
    id,
    author,
    text,
    visibility,
    attachments,
    tags,
    mentions,
    links,
    counts: stored.counts,
    likesByKind: stored.likesByKind,
    draft: false,
    viewer: { like },
    version,
    createdAt: stored.createdAt.toDate().toISOString(),
    editedAt: stored.editedAt?.toDate().toISOString() ?? null,
  };
}
