// What a tally says about itself besides its count.
import type { Timestamp } from 'firebase-admin/firestore';
import { isAfter, latest } from '../../platform/time';

/**
 * Every fact of one tally must give the same fields, apart from `updatedAt`, which is the fact's time.
 * The tally's own says when a fact last reached it, also if that fact has gone since.
 */
export interface Label {
  updatedAt: Timestamp;
}

/** `{ label }` with the latest label of these, or `{}`: Firestore takes no `undefined`. */
export function latestLabel(labels: (Label | undefined)[]): { label?: Label } {
  return labels.reduce<{ label?: Label }>(
    (found, label) =>
      !label || (found.label && !isAfter(label.updatedAt, found.label.updatedAt))
        ? found
        : { label },
    {},
  );
}

/** An event can be late, and its news must not be filed behind what was seen meanwhile. */
export function arriving(label: Label, now: Timestamp): Label {
  return { ...label, updatedAt: latest(label.updatedAt, now) };
}
