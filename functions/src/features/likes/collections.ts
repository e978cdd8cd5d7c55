import { collection } from '../../platform/collection';
import { index, indexAcross } from '../../platform/indexes';
import type { LikeKind } from '../posts/contract';
import { onPosts, type MarkDoc } from '../posts/shared';

export interface LikeDoc extends MarkDoc {
  kind: LikeKind;
}

export const likes = collection('posts/{postId}/likes/{userId}').of<LikeDoc>();

export const likeIndexes = [
  index(likes, 'createdAt desc'),
  indexAcross(likes, 'userId', 'createdAt desc'),
  ...onPosts(likes).indexes,
];
