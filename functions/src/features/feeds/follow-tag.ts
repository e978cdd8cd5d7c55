import { badCursor } from '../../platform/cursor';
import { readHandler, writeHandler } from '../../platform/handler';
import { plainTag, tagKey } from '../../text/tags';
import { homeFeeds } from './collections';
import { feedsContract, tooManyTags } from './contract';
import { tagLimits } from './limits';

function isSpellingOf(tag: string): (other: string) => boolean {
  return (other) => tagKey(other) === tagKey(tag);
}

export const followTag = writeHandler(
  feedsContract.followTag,
  async ({ tx, userId, now }, input) => {
    const tag = plainTag(input.tag);
    const followed = await homeFeeds.changeTags(tx, userId, now, (tags) => {
      if (tags.some(isSpellingOf(tag))) return tags;
      if (tags.length >= tagLimits.followed) throw tooManyTags();
      return [...tags, tag].sort();
    });
    return { tag: followed.find(isSpellingOf(tag)) ?? tag, following: true };
  },
);

export const unfollowTag = writeHandler(
  feedsContract.unfollowTag,
  async ({ tx, userId, now }, input) => {
    const tag = plainTag(input.tag);
    await homeFeeds.changeTags(tx, userId, now, (tags) => {
      const at = tags.findIndex(isSpellingOf(tag));
      return at < 0 ? tags : tags.toSpliced(at, 1);
    });
    return { tag, following: false };
  },
);

export const followedTags = readHandler(
  feedsContract.followedTags,
  async ({ store, userId, now }, { cursor, limit }) => {
    const after = cursor === undefined ? '#' : Buffer.from(cursor, 'base64url').toString();
    if (!after.startsWith('#')) throw badCursor();
    const tags = await homeFeeds.visit(store, userId, now).tags();
    const rest = tags.filter((tag) => `#${tag}` > after);
    return {
      items: rest.slice(0, limit).map((tag) => ({ tag })),
      cursor: rest.length > limit ? Buffer.from(`#${rest[limit - 1]}`).toString('base64url') : null,
    };
  },
);
