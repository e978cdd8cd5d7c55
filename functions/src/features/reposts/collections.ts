import { collection } from '../../platform/collection';
import { index } from '../../platform/indexes';
import { onPosts, type MarkDoc } from '../posts/shared';

export interface RepostDoc extends MarkDoc {
  /** As on a post. */
  broadcast: boolean;
  /** For feeds that select by type. */
  postType?: string;
}

export const reposts = collection('posts/{postId}/reposts/{userId}').of<RepostDoc>();

export const repostIndexes = [index(reposts, 'createdAt desc'), ...onPosts(reposts).indexes];
