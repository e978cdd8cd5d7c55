import { hasMutedWord, type Muting } from '../../offers/muting';
import type { PostView } from '../posts/shared';

export function showsMutedWord(isMuted: Muting, viewerId: string, view: PostView): boolean {
  return hasMutedWord(isMuted, viewerId, view.post, view.quote?.post);
}
