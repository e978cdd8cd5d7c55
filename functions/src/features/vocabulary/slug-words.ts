import { foldAsReleased } from '../../text/fold';
import { runsIn } from '../../text/words';

/** Values are ids, and stand in published links, so their spelling never changes. */
export function slugWordsIn(text: string): string[] {
  return runsIn(text, foldAsReleased);
}
