import { defineFeature } from '../feature';
import { followers, following, relations } from './collections';
import { graphContract } from './contract';
import { graphEffects } from './effects';
import { getRelation } from './get-relation';
import { listFollowers, listFollowing } from './list-follows';
import { follow, unfollow } from './set-following';

export { relations } from './collections';
export { followsIn, isFollowing, loadTie, type Tie } from './tie';

export const graphFeature = defineFeature(graphContract, {
  handlers: {
    follow,
    unfollow,
    relation: getRelation,
    followers: listFollowers,
    following: listFollowing,
  },
  collections: [relations, followers, following],
  derivations: graphEffects,
});
