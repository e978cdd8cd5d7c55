import * as z from 'zod';
import { ratables } from '../../offers/ratable';
import { errorsOf, targetOf } from '../../offers/targets';
import { operation } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import type { Offering } from '../../platform/offer';
import { nameShapes } from '../../platform/schema-notes';
import type { RatingTarget } from '../offered.generated';
import { userNotFound } from '../profiles/contract';

export const ownTarget = defineError(
  'permission-denied',
  'own-target',
  'Nobody can rate themselves, or what is their own.',
);

/** With those that only an app's settings or features declare. */
type AnyTarget =
  | RatingTarget
  | { type: 'post'; postId: string }
  | { type: 'user'; userId: string }
  | { type: `app-${string}`; [id: `${string}Id`]: string };

/** `histogram` counts the ratings of one star, of two, and so on. */
const rating = z.object({
  count: z.int(),
  average: z.number().nullable(),
  histogram: z.array(z.int()),
  viewer: z.object({ stars: z.int().nullable() }),
});

export type Rating = z.output<typeof rating>;

nameShapes({ Rating: rating });

function ofTarget(
  features: Offering,
): z.ZodObject<{ target: z.ZodType<AnyTarget, AnyTarget> }, z.core.$strict> {
  return z.strictObject({ target: targetOf<AnyTarget>(ratables.in(features)) });
}

export const ratingsContract = {
  set: operation((features) => ({
    summary:
      'Rates a group that I am in, an event that I am going to or went to, or what the app declares ratable.',
    input: ofTarget(features).extend({ stars: z.int().min(1).max(5) }),
    output: rating.shape.viewer,
    errors: [
      ...new Set([
        ownTarget,
        userNotFound,
        ...errorsOf(
          ratables
            .in(features)
            .map(({ errors, raterErrors = [] }) => ({ errors: [...errors, ...raterErrors] })),
        ),
      ]),
    ],
  })),
  clear: operation((features) => ({
    summary: 'Takes my rating back.',
    input: ofTarget(features),
    output: rating.shape.viewer,
    errors: errorsOf(ratables.in(features)),
  })),
  get: operation((features) => ({
    summary: 'Sums up the ratings.',
    input: ofTarget(features),
    output: rating,
    errors: errorsOf(ratables.in(features)),
  })),
};
