import { activityType, notificationType } from '../../offers/actions';
import { defineFeature } from '../feature';
import { actionsFromMarks, onPosts, ownMarkRule, shownOnPost } from '../posts/shared';
import { likeIndexes, likes } from './collections';
import { likesContract } from './contract';
import { listLikes, listMyLikes } from './list-likes';
import { clearLike, setLike } from './set-like';

export default defineFeature(likesContract, {
  name: 'likes',
  summary: 'Likes of several kinds on posts.',
  requires: ['posts'],
  handlers: { set: setLike, clear: clearLike, list: listLikes, mine: listMyLikes },
  collections: [likes],
  derivations: onPosts(likes).effects(({ kind }) => ['counts.likes', `likesByKind.${kind}`]),
  personalData: [onPosts(likes).personalData],
  indexes: likeIndexes,
  rules: [ownMarkRule(likes)],
  offers: [
    shownOnPost(onPosts(likes), ({ kind }) => ({ like: kind })),
    actionsFromMarks(likes, { type: 'liked', notifies: 'like', isSole: true }),
    activityType('liked'),
    notificationType('like', { push: 'liked your post' }),
  ],
});
