import { readHandler } from '../../platform/handler';
import { plainTag, storedSpellingsOfTag } from '../../text/tags';
import { tagTally } from './collections';
import { postsContract } from './contract';

export const getTag = readHandler(postsContract.getTag, async ({ store }, { tag }) => {
  // Until a repair, an earlier release's posts count under their own spellings.
  const tallies = await Promise.all(
    storedSpellingsOfTag(tag).map((one) => store.get(tagTally(one))),
  );
  const posts = tallies.reduce((sum, tally) => sum + (tally?.count ?? 0), 0);
  return { tag: plainTag(tag), counts: { posts } };
});
