// The cases of things that a hook has held. Each lasts while its target is there and hidden.
import { invariant, onDocumentChange, type Inspection, type Reaction } from '../../derive';
import { reviewers } from '../../offers/holding';
import { reportableOf, reportables } from '../../offers/reportable';
import type { FeatureSet } from '../../platform/feature-set';
import type { Documents } from '../../platform/reader';
import { caseIdOf, cases, type CaseDoc } from './collections';
import { besides, findConcerned } from './concern';
import { testimonyOf } from './evidence';

export const reviewer = reviewers.offer({
  async open({ tx, features, now }, { target, witnessed, reason }) {
    const { ownerId } = witnessed;
    const doc = cases.doc({ caseId: caseIdOf(target) });
    const [known, testimony] = await Promise.all([
      tx.peek(doc),
      testimonyOf({ tx, features }, witnessed),
    ]);
    const concerned = await findConcerned(tx.unlocked, features, known ?? { target, ownerId });
    const isReported = known?.isOpen === true && (known.hold?.isReported ?? true);
    const opening = {
      ...testimony,
      ownerId,
      concernedIds: besides(ownerId, concerned),
      isOpen: true,
      hold: { reason, isReported },
      reason: known?.isOpen ? known.reason : 'other',
      createdAt: known?.isOpen ? known.createdAt : now,
    };
    if (known) tx.update(doc, opening);
    else tx.set(doc, { ...opening, target, counts: { reports: 0 } });
  },
});

/** Whether it is still there and hidden. `undefined` while its feature is off. */
export async function isWaiting(
  docs: Documents,
  features: FeatureSet,
  { target }: CaseDoc,
): Promise<boolean | undefined> {
  const kind = reportableOf(features, target);
  if (!kind?.isHidden) return undefined;
  const data = await docs.get(kind.collection.doc(target));
  return data !== undefined && kind.isHidden(data);
}

/** What is due to a case whose held target is gone. Text that nobody saw is not kept. */
export function withdrawal({ hold }: CaseDoc): Partial<CaseDoc> {
  if (hold?.isReported) return { hold: null };
  return { hold: null, isOpen: false, evidence: { text: '', media: [] }, quoted: null };
}

export function closeWithdrawn(features: FeatureSet): Reaction[] {
  return reportables.in(features).flatMap(({ type, collection, isHidden }) => {
    if (!isHidden) return [];
    const waits = (data: unknown): boolean => data !== undefined && isHidden(data);
    return onDocumentChange(
      collection,
      (before, after) => waits(before) && !waits(after),
      ({ store }, ids) =>
        store.transact(async (tx) => {
          const doc = cases.doc({ caseId: caseIdOf({ ...ids, type }) });
          // The case first: a newer hold writes it too, and so makes this run again.
          const found = await tx.peek(doc);
          if (found?.hold && !(await isWaiting(tx.unlocked, features, found)))
            tx.update(doc, withdrawal(found));
        }),
    );
  });
}

/** The first release knows no holds. It would dismiss a case, and leave its target hidden. */
export function heldCases(features: FeatureSet): Inspection {
  return invariant('holds', cases, async (docs, { data }) => {
    const waits = data.hold ? await isWaiting(docs, features, data) : undefined;
    if (waits === undefined) return {};
    return waits ? { isOpen: true } : withdrawal(data);
  });
}
