// The mentions that the first release read. It stored whom they meant, in this order, but not where.
import { handleAt, type Located } from './entities';
import { linkify, twitterText } from './libraries';

const foreignPunctuation = /[、。，！？：；（）「」『』【】،؛؟۔।॥]/g;
const textAfterHost =
  /(https?:\/\/[a-z\d.-]{1,253}\.[a-z]{2,24})[,\u0E01-\u0E5B\u3041-\u30FF\u4E00-\u9FFF\uAC00-\uD7A3](?![^\s/]{0,63}\.\p{L})/giu;

export function locateHandlesAsReleased(text: string): Located[] {
  const spaced = text.replace(foreignPunctuation, ' ').replace(textAfterHost, '$1 ');
  const links = linkify().find(spaced, 'url');
  return twitterText()
    .extractMentionsWithIndices(text)
    .filter(({ indices: [at] }) => !links.some(({ start, end }) => start < at && at < end))
    .map(({ indices: [at] }) => handleAt(text, at));
}

/**
 * The handle of each mentioned user, from the order of both. If some handles meant nobody, the users'
 * `present` handles tell which. It is `undefined` for a renamed user who fits more than one.
 */
export function handlesInOrder(
  handles: string[],
  present: (string | undefined)[],
): (string | undefined)[] {
  const unused = handles.length - present.length;
  // How many unused handles come before each user's.
  const skipped = present.map((handle, n) => {
    const count = handles.findIndex((one) => one === handle) - n;
    return count >= 0 && count <= unused ? [count] : [];
  });
  return present.map((_, n) => {
    const least = Math.max(0, ...skipped.slice(0, n + 1).flat());
    const most = Math.min(unused, ...skipped.slice(n).flat());
    return least === most ? handles[n + least] : undefined;
  });
}
