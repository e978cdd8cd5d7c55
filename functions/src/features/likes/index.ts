import { activityType, notificationType } from '../../offers/actions';
import { defineFeature } from '../feature';
import { actionsFromMarks, ownedMarks, ownMarkRule, shownOnPost } from '../posts/shared';
import { likeIndexes, likes } from './collections';
import { likesContract } from './contract';
import { likeEffects } from './effects';
import { listLikes, listMyLikes } from './list-likes';
import { clearLike, setLike } from './set-like';

export default defineFeature(likesContract, {
  name: 'likes',
  summary: 'Likes of several kinds on posts.',
  requires: ['posts'],
  handlers: { set: setLike, clear: clearLike, list: listLikes, mine: listMyLikes },
  collections: [likes],
  derivations: likeEffects,
  personalData: [ownedMarks(likes)],
  indexes: likeIndexes,
  rules: [ownMarkRule(likes)],
  offers: [
    shownOnPost(likes, ({ kind }) => ({ like: kind })),
    actionsFromMarks(likes, { type: 'liked', notifies: 'like', isSole: true }),
    activityType('liked'),
    notificationType('like', { push: 'liked your post' }),
  ],
});
