// A reader's state. Its changes are facts, from which the pause, the catch-up and the trim follow.
import { randomInt } from 'node:crypto';
import type { Timestamp } from 'firebase-admin/firestore';
import type { Doc, Filter } from '../../platform/collection';
import type { Store } from '../../platform/store';
import { isAfter, later, latest } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import type { Chore } from '../audit/inspection';
import { feedLimits } from '../limits';
import type { Parts, Published, ReaderDoc } from './model';

/** An index on time alone takes 500 writes a second. Part of the data format: never lower it. */
const lanes = [...Array(16).keys()];

export function newReader(now: Timestamp): ReaderDoc {
  const dueAt = later(now, feedLimits.tendEveryMs);
  return { status: 'active', horizon: null, visitedAt: now, dueAt, lane: randomInt(lanes.length) };
}

export function isAboveHorizon(time: Timestamp, reader: ReaderDoc | undefined): boolean {
  return !reader?.horizon || isAfter(time, reader.horizon);
}

/** `isAboveHorizon` as the filters of a query. */
export function aboveHorizon({ horizon }: ReaderDoc): Filter<Published>[] {
  return horizon ? [['createdAt', '>', horizon]] : [];
}

/** The reader, with the horizon that holds for items of these types. */
export function forTypes(reader: ReaderDoc, types: string[]): ReaderDoc {
  const times = Object.entries(reader.typeHorizons ?? {}).flatMap(([type, time]) =>
    types.includes(type) ? time : [],
  );
  return { ...reader, horizon: times.length > 0 ? times.reduce(latest) : null };
}

/** The reader, once items up to this time may be missing: those of one type, or those without any. */
export function withGap(reader: ReaderDoc, upTo: Timestamp, type?: string): ReaderDoc {
  const raised = isAboveHorizon(upTo, reader) ? { ...reader, horizon: upTo } : reader;
  if (type === undefined || !isAboveHorizon(upTo, forTypes(reader, [type]))) return raised;
  return { ...raised, typeHorizons: { ...reader.typeHorizons, [type]: upTo } };
}

export function needsVisitRecorded(reader: ReaderDoc | undefined, now: Timestamp): boolean {
  if (!reader) return false;
  const isLate = !isAfter(later(reader.visitedAt, feedLimits.visitEveryMs), now);
  return isLate || reader.status === 'dormant';
}

export function recordVisit(store: Store, doc: Doc<ReaderDoc>, now: Timestamp): Promise<void> {
  return store.transact(async (tx) => {
    const reader = await tx.peek(doc);
    if (!needsVisitRecorded(reader, now)) return;
    const status = reader?.status === 'active' ? 'active' : 'waking';
    tx.update(doc, { status, visitedAt: now, dueAt: later(now, feedLimits.tendEveryMs) });
  });
}

/** `change` gives the same list back to change nothing. */
export async function changeTags(
  tx: Transaction,
  doc: Doc<ReaderDoc>,
  now: Timestamp,
  change: (tags: string[]) => string[],
): Promise<string[]> {
  const reader = await tx.peek(doc);
  const before = reader?.tags ?? [];
  const tags = change(before);
  if (tags !== before) tx.set(doc, { ...(reader ?? newReader(now)), tags });
  return tags;
}

/** Has the feeds that nobody visits trimmed, and lets their readers go dormant in the end. */
export function tendReaders({ readers }: Parts): Chore {
  return async function* ({ store, now: clock }) {
    const now = clock();
    const tend = (doc: Doc<ReaderDoc>): Promise<void> =>
      store.transact(async (tx) => {
        const reader = await tx.peek(doc);
        if (!reader?.dueAt || isAfter(reader.dueAt, now)) return;
        const isAway = !isAfter(later(reader.visitedAt, feedLimits.dormantAfterMs), now);
        if (isAway) tx.update(doc, { status: 'dormant', dueAt: null });
        else tx.update(doc, { dueAt: later(now, feedLimits.tendEveryMs) });
      });

    const due = readers.all(['lane', 'in', lanes], ['dueAt', '<=', now]);
    for await (const rows of store.pages(due, { orderBy: ['dueAt', 'asc'], limit: 100 })) {
      await Promise.all(rows.map(tend));
      yield;
    }
  };
}
