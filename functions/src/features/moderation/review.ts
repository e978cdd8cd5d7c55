// What moderators read. Blocks and suspensions hide nobody here.
import { onRead } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { presentPerson, users } from '../profiles';
import type { Person } from '../profiles/contract';
import { cases, moderationLog, reports } from './collections';
import { caseNotFound, moderationContract } from './contract';

async function loadPerson(docs: Documents, id: string | null): Promise<Person | null> {
  const user = id === null ? undefined : await docs.get(users.doc({ userId: id }));
  return id !== null && user ? presentPerson({ id, user }) : null;
}

export const listQueue = onRead(moderationContract.queue, ({ store }, page) =>
  readPage(store, page, {
    rows: cases.all(['isOpen', '==', true]),
    oldestFirst: true,
    load: async ({ id, data }, docs) => ({
      id,
      ...data,
      owner: await loadPerson(docs, data.ownerId),
    }),
    present: (found) => ({ ...found, createdAt: isoTime(found.createdAt) }),
  }),
);

export const listReports = onRead(
  moderationContract.reports,
  async ({ store }, { caseId, ...page }) => {
    if (!(await store.get(cases.doc({ caseId })))) throw caseNotFound();
    return readPage(store, page, {
      rows: reports.under({ caseId }),
      load: async ({ data }, docs) => ({
        ...data,
        reporter: await loadPerson(docs, data.reporterId),
      }),
      present: (report) => ({ ...report, createdAt: isoTime(report.createdAt) }),
    });
  },
);

export const listLog = onRead(moderationContract.log, ({ store }, page) =>
  readPage(store, page, {
    rows: moderationLog.all(),
    async load({ id, data }, docs) {
      const [owner, moderator] = await Promise.all([
        loadPerson(docs, data.ownerId),
        loadPerson(docs, data.moderatorId),
      ]);
      return { id, ...data, owner, moderator };
    },
    present: (entry) => ({ ...entry, createdAt: isoTime(entry.createdAt) }),
  }),
);
