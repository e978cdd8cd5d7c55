import { isFollowing, isSelf } from '../relationships/shared';
import type { VisiblePost } from './access';
import { repliesClosed } from './contract';

function mayReply(viewerId: string, { post, author: { relationship } }: VisiblePost): boolean {
  if (isSelf(relationship)) return true;
  switch (post.replies ?? 'everyone') {
    case 'everyone':
      return true;
    case 'following':
      return isFollowing(relationship.theirs);
    case 'mentioned':
      return post.mentions.includes(viewerId);
    case 'nobody':
      return false;
  }
}

/** It reads nothing: a visible post comes with the viewer's relation to its author. */
export function requireMayReply(viewerId: string, visible: VisiblePost): void {
  if (!mayReply(viewerId, visible)) throw repliesClosed();
}
