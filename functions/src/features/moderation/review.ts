// What moderators read. Blocks and suspensions hide nobody here.
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { presentPerson, presentTerms, users } from '../profiles/shared';
import type { ReportTarget } from '../offered.generated';
import type { Person } from '../profiles/contract';
import { caseIdOf, cases, moderationLog, reports } from './collections';
import { concerns, requireOthersCase } from './concern';
import { moderationContract } from './contract';
import { presentEvidence } from './evidence';
import { isWaiting } from './holds';

async function loadPerson(docs: Documents, id: string | null): Promise<Person | null> {
  const user = id ? await docs.get(users.doc({ userId: id })) : undefined;
  return id && user ? presentPerson({ id, user }) : null;
}

export const listQueue = readHandler(moderationContract.queue, (context, page) =>
  readPage(context.store, page, {
    rows: cases.all(['isOpen', '==', true]),
    oldestFirst: true,
    // Or a cursor would tell moderators that they have been reported.
    selectsByContent: true,
    async load({ id, data }, docs) {
      const [owner, isOwn, isDue] = await Promise.all([
        loadPerson(docs, data.ownerId),
        concerns(docs, context, data),
        !data.hold || data.hold.isReported || isWaiting(docs, context.features, data),
      ]);
      return isOwn || !isDue ? undefined : { id, ...data, owner };
    },
    present: (found) => ({
      ...found,
      target: found.target as ReportTarget,
      heldFor: found.hold?.reason ?? null,
      evidence: presentEvidence(found),
      createdAt: isoTime(found.createdAt),
    }),
  }),
);

export const listReports = readHandler(
  moderationContract.reports,
  async (context, { caseId, ...page }) => {
    const found = await requireOthersCase(context.store, context, caseId);
    return readPage(context.store, page, {
      rows: reports.under({ caseId }),
      async load({ data }, docs) {
        const { reporterId, ownerId = found.ownerId } = data;
        const [reporter, owner] = await Promise.all([
          loadPerson(docs, reporterId),
          loadPerson(docs, ownerId),
        ]);
        return { ...data, reporter, owner };
      },
      present: (report) => ({
        ...report,
        evidence: presentEvidence(report),
        createdAt: isoTime(report.createdAt),
      }),
    });
  },
);

export const listLog = readHandler(moderationContract.log, (context, page) =>
  readPage(context.store, page, {
    rows: moderationLog.all(),
    selectsByContent: true,
    async load({ id, data }, docs) {
      const { target, ownerId, action } = data;
      const caseId = target && caseIdOf(target);
      const [owner, moderator, reported] = await Promise.all([
        loadPerson(docs, ownerId),
        loadPerson(docs, data.moderatorId),
        caseId === null ? undefined : docs.get(cases.doc({ caseId })),
      ]);
      const isOwn =
        ownerId === context.userId ||
        (target !== null && (await concerns(docs, context, reported ?? { target, ownerId })));
      // Points that one was granted are no case, but their entry must not lead to one.
      if (isOwn && action !== 'grant') return undefined;
      return { id, ...data, owner, moderator, caseId: reported && !isOwn ? caseId : null };
    },
    present: ({ target, heldFor = null, terms, ...entry }) => ({
      ...entry,
      target: target as ReportTarget | null,
      heldFor,
      suspension: terms ? presentTerms(terms) : null,
      createdAt: isoTime(entry.createdAt),
    }),
  }),
);
