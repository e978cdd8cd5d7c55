import { ratables, type Ratable } from '../../offers/ratable';
import { kindOf, type Target } from '../../offers/targets';
import { readHandler, writeHandler } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { requireVisibleUser } from '../profiles/shared';
import { fieldFor, ratingOf } from './collections';
import { ownTarget, ratingsContract } from './contract';

/** The first release expects both in every rating. */
const noTarget = { groupId: null, eventId: null };

async function requireMayRate(
  docs: Documents,
  userId: string,
  { load, requireRater = load, ownerOf }: Ratable,
  target: Target,
): Promise<void> {
  await requireRater(docs, userId, target);
  const ownerId = ownerOf?.(await load(docs, userId, target), target);
  if (ownerId === userId) throw ownTarget();
  if (ownerId) await requireVisibleUser(docs, userId, ownerId);
}

export const setRating = writeHandler(
  ratingsContract.set,
  async ({ store, tx, userId, now, features }, { target, stars }) => {
    const { type, ...ids } = target;
    await requireMayRate(
      store.remembering(),
      userId,
      kindOf(ratables.in(features), { type }),
      target,
    );
    const rated = Object.entries(ids).map(([name, id]) => [fieldFor(name), id] as const);
    const doc = ratingOf(userId, target);
    if ((await tx.peek(doc))?.stars !== stars)
      tx.set(doc, { ...noTarget, ...Object.fromEntries(rated), userId, stars, createdAt: now });
    return { stars };
  },
);

/** A rating can be taken back even when its target is no longer visible. */
export const clearRating = writeHandler(
  ratingsContract.clear,
  async ({ store, tx, userId, features }, { target }) => {
    const doc = ratingOf(userId, target);
    if (await tx.peek(doc)) tx.delete(doc);
    else await kindOf(ratables.in(features), target).load(store, userId, target);
    return { stars: null };
  },
);

export const getRating = readHandler(
  ratingsContract.get,
  async ({ store, userId, features }, { target }) => {
    const [rated, mine] = await Promise.all([
      kindOf(ratables.in(features), target).load(store, userId, target),
      store.get(ratingOf(userId, target)),
    ]);
    const histogram = [1, 2, 3, 4, 5].map((stars) => rated.stars?.[stars] ?? 0);
    const count = histogram.reduce((sum, times) => sum + times, 0);
    const total = histogram.reduce((sum, times, at) => sum + times * (at + 1), 0);
    return {
      count,
      average: count > 0 ? total / count : null,
      histogram,
      viewer: { stars: mine?.stars ?? null },
    };
  },
);
