import { index } from '../../platform/indexes';
import { ratingSettings } from '../../settings';
import { defineFeature } from '../feature';
import { belongToGroups } from '../groups/shared';
import { typeIndexes } from './by-type';
import { drafts, postIndexes, posts, publishTimes, revisions, tags } from './collections';
import { postsContract } from './contract';
import { createPost } from './create-post';
import { deletePost } from './delete-post';
import { listDrafts, listScheduled, publishDraft } from './drafts';
import { editPost } from './edit-post';
import { postEffects } from './effects';
import { getPost } from './get-post';
import { getTag } from './get-tag';
import { postHistory } from './history';
import { keysFollowContent } from './keys';
import { pollLimits, postLimits, postRateLimits } from './limits';
import { listPosts } from './list-posts';
import { postOffers, ratablePosts } from './offers';
import { postPersonalData } from './personal-data';
import { listPinned, pinPost, unpinPost } from './pins';
import { groupPostRules, postRules } from './rules';
import { publishing, timesFollowDrafts } from './schedule';
import { tagsAndSpansAreCurrent } from './tagged';

export default defineFeature(postsContract, {
  name: 'posts',
  summary: 'Posts with tags, mentions, quotes, edits, pins, drafts and scheduling.',
  handlers: {
    create: createPost,
    publish: publishDraft,
    drafts: listDrafts,
    scheduled: listScheduled,
    get: getPost,
    edit: editPost,
    history: postHistory,
    delete: deletePost,
    list: listPosts,
    pin: pinPost,
    unpin: unpinPost,
    pinned: listPinned,
    getTag,
  },
  collections: [posts, drafts, publishTimes, revisions, tags],
  derivations: postEffects,
  reactions: [publishing.reaction],
  chores: [publishing.chore],
  inspections: [tagsAndSpansAreCurrent, keysFollowContent, timesFollowDrafts],
  personalData: postPersonalData,
  indexes: [...postIndexes, publishing.index],
  limits: { postLimits, pollLimits },
  rateLimits: postRateLimits,
  rules: postRules,
  offers: postOffers,
  moreOffers: () => (ratingSettings.ratable.includes('posts') ? [ratablePosts] : []),
  fromOffers: (features) => ({ indexes: typeIndexes(features) }),
  with: {
    groups: {
      derivations: belongToGroups(posts),
      indexes: [index(posts, 'groupId')],
      rules: groupPostRules,
    },
  },
});
