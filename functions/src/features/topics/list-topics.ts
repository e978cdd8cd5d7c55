import type { Page } from '../../platform/contract';
import { badCursor } from '../../platform/cursor';
import { readHandler } from '../../platform/handler';
import type { PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { requirePermission } from '../groups/shared';
import { listKey, loadTopics, readList, requireTopic, type TopicNode } from '../questions/shared';
import { topicsContract, type Topic } from './contract';
import { topicLimits } from './limits';
import { showTopic } from './present';

export const listTopics = readHandler(topicsContract.list, ({ store, userId }, input) =>
  readTopics(store, userId, input),
);

/** A query for each topic of the page, whatever the number of questions. */
export const overview = readHandler(topicsContract.overview, async ({ store, userId }, input) => {
  const docs = store.remembering();
  const { items, cursor } = await readTopics(docs, userId, input);
  const withNewest = items.map(async (topic) => {
    const list = { key: listKey(input.groupId, { topicId: topic.id }), sort: 'newest' } as const;
    const newest = await readList(docs, userId, list, { limit: topicLimits.newestShown });
    return { ...topic, newest: newest.items };
  });
  return { items: await Promise.all(withNewest), cursor };
});

interface TopicsRequest extends PageRequest {
  groupId: string;
  parentId?: string | undefined;
  language?: string | undefined;
}

/** The cursor counts topics, so it outlives the one that it follows. */
async function readTopics(
  docs: Reader,
  userId: string,
  { groupId, parentId, language, cursor = '0', limit }: TopicsRequest,
): Promise<Page<Topic>> {
  if (!/^\d{1,6}$/.test(cursor)) throw badCursor();
  const [place, topics] = await Promise.all([
    requirePermission(docs, userId, groupId, 'read'),
    loadTopics(docs, groupId),
  ]);
  if (parentId !== undefined) requireTopic(topics, parentId);

  const all = below(topics, parentId ?? null);
  const end = Number(cursor) + limit;
  const shown = all
    .slice(Number(cursor), end)
    .map((topic) => showTopic(docs, { place, topics, language }, topic));
  return { items: await Promise.all(shown), cursor: end < all.length ? String(end) : null };
}

function below(topics: TopicNode[], parentId: string | null): TopicNode[] {
  return topics
    .filter((topic) => topic.parentId === parentId)
    .flatMap((topic) => [topic, ...below(topics, topic.id)]);
}
