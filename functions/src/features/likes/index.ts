import { defineFeature } from '../feature';
import { likes } from '../posts';
import { clearLike } from './clear-like';
import { likesContract } from './contract';
import { likeEffects } from './effects';
import { listLikes } from './list-likes';
import { listMyLikes } from './list-my-likes';
import { setLike } from './set-like';

export const likesFeature = defineFeature(likesContract, {
  handlers: { set: setLike, clear: clearLike, list: listLikes, mine: listMyLikes },
  collections: [likes],
  derivations: likeEffects,
});
