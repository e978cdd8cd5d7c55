import { count, derive, entry, type Effect } from '../../derive';
import { users } from '../profiles';
import { relations, tiesIn, type Tie } from '../ties';
import { circles, people } from './circles';

const counted = ['followers', 'following', 'friends'];

export const graphEffects = [
  derive(relations, (relation, pair) => tiesIn(relation, pair).flatMap(placesInCircles)),
];

function placesInCircles(tie: Tie): Effect[] {
  const { myId: userId, theirId: otherId } = tie;
  return Object.entries(circles).flatMap(([circle, since]) => {
    const createdAt = since(tie);
    if (!createdAt) return [];
    return [
      entry(people.doc({ userId, circle, otherId }), { createdAt }),
      ...(counted.includes(circle) ? [count(users.doc({ userId }), `counts.${circle}`)] : []),
    ];
  });
}
