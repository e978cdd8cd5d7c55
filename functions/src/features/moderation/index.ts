import { atTime, cascade, count, derive } from '../../derive';
import { defineFeature } from '../feature';
import { liftIfEnded, users } from '../profiles/shared';
import { forModerators } from './access';
import { dismiss, hide, suspend, unhide, unsuspend } from './act';
import { cases, moderationIndexes, moderationLog, reports } from './collections';
import { concernedInOldCases } from './concern';
import { moderationContract } from './contract';
import { closeWithdrawn, heldCases, reviewer } from './holds';
import { moderationLimits, moderationRateLimits } from './limits';
import { moderationPersonalData } from './personal-data';
import { report } from './report';
import { listLog, listQueue, listReports } from './review';

const suspensionEnds = atTime(users, 'suspendedUntil', ({ store, now }, { userId }) =>
  liftIfEnded(store, userId, now()),
);

export default defineFeature(moderationContract, {
  name: 'moderation',
  summary: 'Reports, a queue for moderators, hiding and suspension.',
  handlers: {
    report,
    queue: forModerators(listQueue),
    reports: forModerators(listReports),
    hide: forModerators(hide),
    unhide: forModerators(unhide),
    suspend: forModerators(suspend),
    unsuspend: forModerators(unsuspend),
    dismiss: forModerators(dismiss),
    log: forModerators(listLog),
  },
  collections: [cases, reports, moderationLog],
  derivations: [
    derive(reports, (_report, { caseId }) => [count(cases.doc({ caseId }), 'counts.reports')]),
    ...cascade(cases, reports),
  ],
  personalData: moderationPersonalData,
  reactions: [suspensionEnds.reaction],
  chores: [suspensionEnds.chore],
  indexes: [...moderationIndexes, suspensionEnds.index],
  limits: { moderationLimits },
  rateLimits: moderationRateLimits,
  offers: [reviewer],
  fromOffers: (features) => ({
    reactions: closeWithdrawn(features),
    inspections: [concernedInOldCases(features), heldCases(features)],
  }),
});
