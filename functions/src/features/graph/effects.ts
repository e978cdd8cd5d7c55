import { count, derive, entry } from '../../derive';
import { users } from '../profiles';
import { followers, following, relations } from './collections';
import { followsIn } from './tie';

export const graphEffects = [
  derive(relations, (relation, pair) =>
    followsIn(relation, pair).flatMap(({ followerId, followedId, since }) => [
      count(users.doc({ userId: followerId }), 'counts.following'),
      count(users.doc({ userId: followedId }), 'counts.followers'),
      entry(following.doc({ userId: followerId, otherId: followedId }), { createdAt: since }),
      entry(followers.doc({ userId: followedId, otherId: followerId }), { createdAt: since }),
    ]),
  ),
];
