import { reportables } from '../../offers/reportable';
import { kindOf } from '../../offers/targets';
import { digest } from '../../platform/digest';
import { writeHandler } from '../../platform/handler';
import { jsonBytes } from '../../platform/json';
import { isAfter, later } from '../../platform/time';
import { caseIdOf, cases, reports } from './collections';
import { besides, findConcerned } from './concern';
import { moderationContract } from './contract';
import { testimonyOf } from './evidence';
import { moderationLimits } from './limits';

export const report = writeHandler(
  moderationContract.report,
  async ({ store, tx, userId, now, features }, { target, reason, note }) => {
    const witnessed = await kindOf(reportables.in(features), target).witness(store, userId, target);
    const { ownerId } = witnessed;
    const testimony = await testimonyOf({ tx, features }, witnessed);
    const caseId = caseIdOf(target);
    const [caseDoc, reportDoc] = [
      cases.doc({ caseId }),
      reports.doc({ caseId, reporterId: userId }),
    ];
    const [known, earlier] = await Promise.all([tx.peek(caseDoc), tx.peek(reportDoc)]);
    const said = { reason, note, ...testimony };
    const isRecent = earlier && isAfter(later(earlier.createdAt, moderationLimits.repeatMs), now);
    const isSame =
      earlier && digest({ ...earlier, ...said }) === digest({ quoted: null, ...earlier });
    if (isRecent && isSame) return {};

    const bytes = jsonBytes(said);
    tx.set(reportDoc, { ...said, ownerId, reporterId: userId, bytes, createdAt: now });

    const concerned = await findConcerned(store, features, known ?? { target, ownerId });
    if (ownerId !== null) concerned.push(ownerId);
    const concernedIds = besides(known?.isOpen ? known.ownerId : ownerId, concerned);
    const opening = { reason, ...testimony, ownerId, concernedIds, isOpen: true, createdAt: now };
    if (!known) tx.set(caseDoc, { ...opening, target, counts: { reports: 0 } });
    else if (!known.isOpen) tx.update(caseDoc, opening);
    else if (digest(concernedIds) !== digest(known.concernedIds ?? []))
      tx.update(caseDoc, { concernedIds });
    return {};
  },
);
