import { cascade, count, derive } from '../../derive';
import { ratables, type Rated } from '../../offers/ratable';
import { Collection } from '../../platform/collection';
import { index } from '../../platform/indexes';
import type { Offering } from '../../platform/offer';
import { owned } from '../../platform/personal-data';
import { defineFeature, type FeatureParts } from '../feature';
import { fieldFor, ratingIndexes, ratings } from './collections';
import { ratingsContract } from './contract';
import { clearRating, getRating, setRating } from './rate';

/** Each target counts its stars, and takes its ratings along when it goes. */
function partsFor(features: Offering): Partial<FeatureParts> {
  const targets = ratables.in(features).map(({ collection }) => ({
    rated: collection as Collection<Rated>,
    via: fieldFor(collection.idNames.join()),
  }));
  const twice = targets.find((one, at) => targets.findIndex(({ via }) => via === one.via) < at);
  if (twice)
    throw new Error(
      `${twice.rated.pattern} can be rated only if no other target has an id named ${twice.rated.idNames.join()}.`,
    );
  return {
    derivations: targets.flatMap(({ rated, via }) => [
      derive(ratings, ({ stars, [via]: ratedId }) =>
        typeof ratedId === 'string' ? [count(rated.docAt([ratedId]), `stars.${stars}`)] : [],
      ),
      ...cascade(rated, ratings, { via }),
    ]),
    indexes: targets.map(({ via }) => index(ratings, via)),
  };
}

export default defineFeature(ratingsContract, {
  name: 'ratings',
  summary: 'Stars for groups, events and whatever else an app declares ratable.',
  handlers: { set: setRating, clear: clearRating, get: getRating },
  collections: [ratings],
  derivations: [],
  personalData: [owned(ratings, (userId) => ratings.all(['userId', '==', userId]))],
  indexes: ratingIndexes,
  fromOffers: partsFor,
});
