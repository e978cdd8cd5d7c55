import { collection } from '../../platform/collection';
import { indexAcross } from '../../platform/indexes';
import { onPosts, type MarkDoc } from '../posts/shared';

export const bookmarks = collection('posts/{postId}/bookmarks/{userId}').of<MarkDoc>();

export const bookmarkIndexes = [
  ...onPosts(bookmarks).indexes,
  indexAcross(bookmarks, 'userId', 'createdAt desc'),
];
