// The kinds of like are a setting, so stored likes can be of kinds that the app has since dropped.
import * as z from 'zod';
import { noted } from '../../platform/schema-notes';
import { likeKinds } from '../../settings';

/** Those of an app without the setting. */
export type UsualKind = 'like' | 'love' | 'laugh' | 'wow' | 'sad' | 'angry';

type Counts = Record<UsualKind, number>;

export const likeKind = z.enum(likeKinds as [UsualKind]) as z.ZodType<UsualKind, UsualKind>;
export const firstLikeKind = likeKinds[0] as UsualKind;

const kindInSchema = { type: 'string', enum: likeKinds };

export const storedLikeKind = noted(z.custom<UsualKind>(), kindInSchema);

export const likeCounts = noted(z.custom<Counts>(), {
  type: 'object',
  propertyNames: kindInSchema,
  additionalProperties: { type: 'integer' },
  required: likeKinds,
});

export const noLikes = Object.fromEntries(likeKinds.map((kind) => [kind, 0])) as Counts;

/** Each of the app's kinds, and a dropped one for as long as it has likes. */
export function presentLikeCounts(stored: Counts): Counts {
  return {
    ...noLikes,
    ...Object.fromEntries(Object.entries(stored).filter(([, count]) => count !== 0)),
  };
}
