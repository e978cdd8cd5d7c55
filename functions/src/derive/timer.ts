// Work at a time that a document names. The document is the truth; tasks only wake the work up.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Collection, FieldOf, Ids } from '../platform/collection';
import { digest } from '../platform/digest';
import { index, indexAcross, type Index } from '../platform/indexes';
import { valueAt } from '../platform/json';
import type { Queue } from '../platform/services';
import { isAfter, later } from '../platform/time';
import { scanSize, type Chore } from './audit/inspection';
import { timerLimits } from './limits';
import { onDocumentChange, type Reaction, type ReactionContext } from './reaction';

/** A feature lists these under `reactions`, `chores` and `indexes`. */
export interface Timer {
  reaction: Reaction;
  chore: Chore;
  index: Index;
}

/**
 * Calls `run` at least once when the time in `field` has come, and never before. Calls may overlap.
 * `run` must check the time again as it writes, and then clear the field or delete the document.
 */
export function atTime<Data, Pattern extends string>(
  source: Collection<Data, Pattern>,
  field: FieldOf<NoInfer<Data>>,
  run: (context: ReactionContext, ids: Ids<Pattern>, due: Timestamp) => Promise<void>,
): Timer {
  const timeIn = (data: Data | undefined): Timestamp | undefined =>
    (valueAt(data, field) as Timestamp | null | undefined) ?? undefined;

  const reaction = onDocumentChange(
    source,
    (before, after) => {
      const [was, is] = [timeIn(before), timeIn(after)];
      return is !== undefined && !was?.isEqual(is);
    },
    async (context, ids) => {
      const doc = source.doc(ids);
      const due = timeIn(await context.store.get(doc));
      if (!due) return;
      const now = context.now();
      if (isAfter(due, now)) await wake(context.queue, { path: doc.path, due, now });
      else await run(context, ids, due);
    },
  );

  /** Tasks may be lost. */
  const chore: Chore = async function* ({ store, queue, now: clock }) {
    const now = clock();
    const soon = source.all([field, '<=', later(now, timerLimits.nightlyAheadMs)]);
    for await (const rows of store.pages(soon, { orderBy: [field, 'asc'], limit: scanSize })) {
      for (const { path, data } of rows) {
        const due = source.contains(path) ? timeIn(data) : undefined;
        if (due) await wake(queue, { path, due, now: clock() });
      }
      yield;
    }
  };

  return {
    reaction: { ...reaction, retriesInTasks: true },
    chore,
    index: (source.idNames.length > 1 ? indexAcross : index)(source, field),
  };
}

/** With the present time in its id, a task that runs early always gets a successor. */
function wake(
  queue: Queue,
  { path, due, now }: { path: string; due: Timestamp; now: Timestamp },
): Promise<void> {
  const { longestWaitMs, marginMs } = timerLimits;
  const leftMs = Math.max(0, due.toMillis() - now.toMillis());
  return queue.enqueue(
    digest([path, due, now]),
    { changed: path, due: due.toDate().toISOString() },
    leftMs === 0 ? 0 : Math.min(leftMs, longestWaitMs) + marginMs,
  );
}
