import { index } from '../../platform/indexes';
import { ratingSettings } from '../../settings';
import { defineFeature } from '../feature';
import { belongToGroups } from '../groups/shared';
import { typeIndexes } from './by-type';
import { drafts, postIndexes, posts, revisions, tags } from './collections';
import { postsContract } from './contract';
import { createPost } from './create-post';
import { deletePost } from './delete-post';
import { listDrafts, publishDraft } from './drafts';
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
import { groupPostRules, postRules } from './rules';
import { tagsArePlain } from './tagged';

export default defineFeature(postsContract, {
  name: 'posts',
  summary: 'Posts with tags, mentions, quotes, drafts and edits.',
  handlers: {
    create: createPost,
    publish: publishDraft,
    drafts: listDrafts,
    get: getPost,
    edit: editPost,
    history: postHistory,
    delete: deletePost,
    list: listPosts,
    getTag,
  },
  collections: [posts, drafts, revisions, tags],
  derivations: postEffects,
  inspections: [tagsArePlain, keysFollowContent],
  personalData: postPersonalData,
  indexes: postIndexes,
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
