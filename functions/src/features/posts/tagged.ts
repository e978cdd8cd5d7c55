// Finds posts by a tag, whichever of its spellings they have.
import { invariant } from '../../derive';
import type { Filter } from '../../platform/collection';
import { plainTag, respeltTags, storedSpellingsOfTag, tagKey } from '../../text/tags';
import { posts, type PostDoc } from './collections';
import { missingSpanNote } from './spans';

export function hasTag(tag: string): Filter<PostDoc> {
  return ['tags', 'array-contains-any', storedSpellingsOfTag(tag)];
}

/** How a post's writer spells a tag. */
export function spellingIn({ tags }: Pick<PostDoc, 'tags'>, tag: string): string {
  return plainTag(tags.find((one) => tagKey(one) === tagKey(tag)) ?? tag);
}

/**
 * An earlier release stored spellings that `hasTag` cannot all guess, and no spans. The note of those
 * depends on the tags, so one write mends both.
 */
export const tagsAndSpansAreCurrent = invariant('tags and spans', posts, async (docs, { data }) => {
  const tags = respeltTags(data.tags);
  return { tags, ...(await missingSpanNote(docs, { ...data, tags })) };
});
