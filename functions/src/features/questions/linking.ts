import type { Timestamp } from 'firebase-admin/firestore';
import type { Position } from '../../platform/cursor';
import { readHandler } from '../../platform/handler';
import { newestFirst, readPage } from '../../platform/paging';
import type { Reader, Row } from '../../platform/reader';
import { loadQuestion } from './access';
import { linkingThreads } from './collections';
import { questionsContract } from './contract';
import { linkKey, releasedLinkKey } from './link-keys';
import { presentSummary } from './present';

interface Keys {
  key: string;
  releasedKey: string;
}

interface Thread {
  updatedAt: Timestamp;
  /** It was found under the released key, and may stand under the other too. */
  mayRepeat?: boolean;
}

export const listLinking = readHandler(
  questionsContract.linking,
  ({ store, userId }, { url, ...page }) => {
    const keys = { key: linkKey(url), releasedKey: releasedLinkKey(url) };
    return readPage(store, page, {
      // The release's cursors name this one.
      rows: linkingThreads.under({ linkKey: keys.releasedKey }),
      timeField: 'updatedAt',
      selectsByContent: true,
      find: (scan) => findThreads(store, keys, scan),
      async load({ id: questionId, data }: Row<Thread>, docs) {
        const twin = linkingThreads.doc({ linkKey: keys.key, questionId });
        if (data.mayRepeat && (await docs.get(twin))) return undefined;
        return loadQuestion(docs, userId, questionId);
      },
      present: presentSummary,
    });
  },
);

/** Until a repair, threads stand under either key. All come as if from under the released one. */
async function findThreads(
  reader: Reader,
  { key, releasedKey }: Keys,
  { after, limit }: { after?: Position; limit: number },
): Promise<Row<Thread>[]> {
  const findUnder = async (linkKey: string): Promise<Row<Thread & { createdAt: Timestamp }>[]> => {
    const rows = await reader.find(linkingThreads.under({ linkKey }), {
      orderBy: ['updatedAt', 'desc'],
      after: after && {
        value: after.value,
        path: linkingThreads.doc({ ...linkingThreads.idsOf(after.path), linkKey }).path,
      },
      limit,
    });
    return rows.map(({ id, data: { updatedAt } }) => ({
      id,
      path: linkingThreads.doc({ linkKey: releasedKey, questionId: id }).path,
      data: { updatedAt, createdAt: updatedAt, mayRepeat: linkKey !== key },
    }));
  };
  const found = await Promise.all([...new Set([key, releasedKey])].map(findUnder));
  return found.flat().sort(newestFirst).slice(0, limit);
}
