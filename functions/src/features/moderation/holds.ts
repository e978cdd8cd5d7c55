// The cases of things that a hook has held. Each lasts while its target is there and hidden.
import { reviewers } from '../../offers/holding';
import type { ReportTarget } from '../offered.generated';
import { caseIdOf, cases } from './collections';
import { besides, findConcerned } from './concern';
import { testimonyOf } from './evidence';

export const reviewer = reviewers.offer({
  async open({ tx, features, now }, { witnessed, reason, ...held }) {
    const target = held.target as ReportTarget;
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
