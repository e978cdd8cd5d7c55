// What a tally says about itself besides its count.
import type { Timestamp } from 'firebase-admin/firestore';
import { isAfter } from '../../platform/time';

/**
 * Every fact of one tally must give the same fields, apart from `updatedAt`. Of those times the
 * tally keeps the latest that it has met, also when that fact has gone since.
 */
export interface Label {
  updatedAt: Timestamp;
}

/** `{ label }` with the latest label of these, or `{}`: Firestore takes no `undefined`. */
export function latestLabel(labels: (Label | undefined)[]): { label?: Label } {
  return labels.reduce<{ label?: Label }>(
    (latest, label) =>
      !label || (latest.label && !isAfter(label.updatedAt, latest.label.updatedAt))
        ? latest
        : { label },
    {},
  );
}
