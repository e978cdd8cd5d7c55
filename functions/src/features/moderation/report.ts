import { reportables } from '../../offers/reportable';
import { kindOf } from '../../offers/targets';
import { digest } from '../../platform/digest';
import { writeHandler } from '../../platform/handler';
import { jsonBytes } from '../../platform/json';
import { isAfter, later } from '../../platform/time';
import { caseIdOf, cases, reports } from './collections';
import { moderationContract } from './contract';
import { evidenceOf } from './evidence';
import { moderationLimits } from './limits';

export const report = writeHandler(
  moderationContract.report,
  async ({ store, tx, userId, now, features }, { target, reason, note }) => {
    const { witness } = kindOf(reportables.in(features), target);
    const witnessed = await witness(store, userId, target);
    const { ownerId } = witnessed;
    const evidence = evidenceOf(witnessed);
    const caseId = caseIdOf(target);
    const [caseDoc, reportDoc] = [
      cases.doc({ caseId }),
      reports.doc({ caseId, reporterId: userId }),
    ];
    const [known, earlier] = await Promise.all([tx.peek(caseDoc), tx.peek(reportDoc)]);
    const said = { reason, note, evidence };
    const isRecent = earlier && isAfter(later(earlier.createdAt, moderationLimits.repeatMs), now);
    if (isRecent && digest({ ...earlier, ...said }) === digest(earlier)) return {};

    tx.set(reportDoc, { ...said, reporterId: userId, bytes: jsonBytes(said), createdAt: now });
    const opening = { reason, evidence, isOpen: true, createdAt: now };
    if (!known) tx.set(caseDoc, { ...opening, target, ownerId, counts: { reports: 0 } });
    else if (!known.isOpen) tx.update(caseDoc, opening);
    return {};
  },
);
