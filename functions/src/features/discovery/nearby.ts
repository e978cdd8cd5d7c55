import { derive, entry } from '../../derive';
import { readHandler } from '../../platform/handler';
import type { Location } from '../../platform/location';
import { readPage } from '../../platform/paging';
import { presentEvent } from '../events/shared';
import { isForEveryone, loadPublicPost, posts, presentPost } from '../posts/shared';
import { loadPublicEvent } from './access';
import { cellsAround, cellsOf, distanceKm } from './cells';
import { eventIndex, placedPosts } from './collections';
import { discoveryContract } from './contract';

export const placePosts = derive(posts, (post, ids) => {
  const { location, authorId, createdAt } = post;
  if (!location || !isForEveryone(post)) return [];
  return [entry(placedPosts.doc(ids), { cells: cellsOf(location), location, authorId, createdAt })];
});

interface Circle {
  location: Location;
  radiusKm: number;
}

/** `undefined` outside the circle. */
function placeIn(
  circle: Circle,
  location: Location | null | undefined,
): { distanceKm: number } | undefined {
  const distance = location ? distanceKm(circle.location, location) : Infinity;
  return distance <= circle.radiusKm ? { distanceKm: distance } : undefined;
}

// An entry's location saves loading what lies outside the circle. The fact's decides.

export const nearbyPosts = readHandler(
  discoveryContract.nearbyPosts,
  ({ store, userId, features }, input) =>
    readPage(store, input, {
      rows: placedPosts.all([
        'cells',
        'array-contains-any',
        cellsAround(input.location, input.radiusKm),
      ]),
      selectsByContent: true,
      async load({ id: postId, data: { location, authorId } }, docs) {
        const view =
          placeIn(input, location) &&
          (await loadPublicPost(docs, { userId, features }, { postId, authorId }));
        const place = placeIn(input, view?.post.location);
        return view && place && { post: presentPost(view), ...place };
      },
      present: (item) => item,
    }),
);

export const nearbyEvents = readHandler(discoveryContract.nearbyEvents, (context, input) =>
  readPage(context.store.remembering(), input, {
    rows: eventIndex.all(
      ['lists', 'array-contains-any', cellsAround(input.location, input.radiusKm)],
      ['startsAt', '>=', context.now],
    ),
    timeField: 'startsAt',
    oldestFirst: true,
    selectsByContent: true,
    async load({ id, data: { location } }, docs) {
      const view = placeIn(input, location) && (await loadPublicEvent(docs, context, id));
      const place = placeIn(input, view?.event.location);
      return view && place && { event: presentEvent(view), ...place };
    },
    present: (item) => item,
  }),
);
