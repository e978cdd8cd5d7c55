// An app's own things that can be reported, hidden and held, from `hearth/server` alone.
import {
  collection,
  defineError,
  defineFeature,
  holdIfAsked,
  id,
  indexAcross,
  loadVisibleUser,
  operation,
  owned,
  readHandler,
  reportable,
  writeHandler,
  z,
} from '../../functions/src/server';

const reviewNotFound = defineError('not-found', 'app-review-not-found', 'No such review.');
const reviews = collection('appShops/{shopId}/appReviews/{reviewId}').of();
const review = z.object({ reviewId: z.string(), text: z.string(), hidden: z.boolean() });

const contract = {
  write: operation(() => ({
    summary: 'Reviews a shop.',
    input: z.strictObject({ shopId: id, text: z.string() }),
    output: review,
    errors: [],
  })),
  get: operation(() => ({
    summary: 'Gets a review.',
    input: z.strictObject({ shopId: id, reviewId: id }),
    output: review,
    errors: [reviewNotFound],
  })),
};

async function requireReview(docs, viewerId, ids) {
  const found = await docs.get(reviews.doc(ids));
  if (!found || (found.hidden && found.authorId !== viewerId)) throw reviewNotFound();
  if (!(await loadVisibleUser(docs, viewerId, found.authorId))) throw reviewNotFound();
  return found;
}

export const reviewsFeature = defineFeature(contract, {
  handlers: {
    write: writeHandler(contract.write, async (context, { shopId, text }) => {
      const ids = { shopId, reviewId: context.tx.newId() };
      const hidden = await holdIfAsked(context, {
        target: { type: 'app-review', ...ids },
        witness: () => ({ ownerId: context.userId, text }),
      });
      context.tx.create(reviews.doc(ids), { authorId: context.userId, text, hidden });
      return { ...ids, text, hidden };
    }),
    get: readHandler(contract.get, async ({ store, userId }, ids) => ({
      ...ids,
      ...(await requireReview(store, userId, ids)),
    })),
  },
  collections: [reviews],
  personalData: [owned(reviews, (userId) => reviews.all(['authorId', '==', userId]))],
  indexes: [indexAcross(reviews, 'authorId')],
  offers: [
    reportable('app-review', reviews, {
      errors: [reviewNotFound],
      async witness(docs, viewerId, ids) {
        const { authorId, text } = await requireReview(docs, viewerId, ids);
        return { ownerId: authorId, text, details: { Shop: ids.shopId } };
      },
      async setHidden(tx, ids, hidden) {
        const found = await tx.get(reviews.doc(ids));
        if (!found) throw reviewNotFound();
        tx.update(reviews.doc(ids), { hidden });
        return { ownerId: found.authorId, isChanged: found.hidden !== hidden };
      },
      isHidden: ({ hidden }) => hidden,
    }),
  ],
});
