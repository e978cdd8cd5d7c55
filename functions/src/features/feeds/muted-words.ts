import type { Muting, Worded } from '../../offers/muting';
import type { PostView } from '../posts/shared';

type Written = Worded & { author: { id: string } };

/** Whether a text or what it quotes has a muted word. What the viewer has written never counts. */
export function hasMutedWord(
  isMuted: Muting,
  viewerId: string,
  written: Written | null | undefined,
  quoted?: Written | null,
): boolean {
  if (!written || written.author.id === viewerId) return false;
  return isMuted(written) || hasMutedWord(isMuted, viewerId, quoted);
}

export function showsMutedWord(isMuted: Muting, viewerId: string, view: PostView): boolean {
  return hasMutedWord(isMuted, viewerId, view.post, view.quote?.post);
}
