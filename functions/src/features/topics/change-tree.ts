import { invalidField } from '../../platform/errors';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { jsonBytes } from '../../platform/json';
import { requirePermission } from '../groups/shared';
import { pathTo, requireTopic, treeOf, type TopicNode } from '../questions/shared';
import { topicCycle, topicInUse, topicLimit, topicsContract, type Topic } from './contract';
import { findUse } from './in-use';
import { topicLimits } from './limits';
import { showTopic, type Catalogue } from './present';

export const createTopic = writeHandler(
  topicsContract.create,
  async (context, { groupId, names, parentId }) => {
    const before = await openTree(context, groupId);
    if (parentId !== null) requireTopic(before.topics, parentId);
    const topic = {
      id: context.tx.newId(),
      parentId,
      names: merged({}, names),
      moves: 0,
      createdAt: context.now,
    };
    return saveTopic(context, { ...before, topics: [...before.topics, topic] }, topic);
  },
);

export const renameTopic = writeHandler(
  topicsContract.rename,
  async (context, { groupId, topicId, names }) => {
    const before = await openTree(context, groupId);
    const topic = requireTopic(before.topics, topicId);
    return saveTopic(context, before, { ...topic, names: merged(topic.names, names) });
  },
);

export const moveTopic = writeHandler(
  topicsContract.move,
  async (context, { groupId, topicId, parentId }) => {
    const before = await openTree(context, groupId);
    const topic = requireTopic(before.topics, topicId);
    if (parentId !== null) requireTopic(before.topics, parentId);
    if (pathTo(before.topics, parentId).includes(topic)) throw topicCycle();
    const moves = topic.moves + Number(parentId !== topic.parentId);
    return saveTopic(context, before, { ...topic, parentId, moves });
  },
);

export const deleteTopic = writeHandler(
  topicsContract.delete,
  async (context, { groupId, topicId }) => {
    const { topics } = await openTree(context, groupId);
    const topic = requireTopic(topics, topicId);
    const use = await findUse(context.tx, topics, topicId);
    if (use) throw topicInUse(undefined, use);

    context.tx.set(treeOf(groupId), { topics: topics.filter((other) => other !== topic) });
    return {};
  },
);

async function openTree({ store, tx, userId }: WriteContext, groupId: string): Promise<Catalogue> {
  const place = await requirePermission(store, userId, groupId, 'manage');
  return { place, topics: (await tx.peek(treeOf(groupId)))?.topics ?? [] };
}

function merged(
  names: TopicNode['names'],
  changes: Record<string, string | null>,
): TopicNode['names'] {
  const kept = Object.entries({ ...names, ...changes }).filter(([, name]) => name !== null);
  if (kept.length === 0 || kept.length > topicLimits.languages) {
    throw invalidField(['names'], `must leave the topic from 1 to ${topicLimits.languages} names`);
  }
  return Object.fromEntries(kept) as TopicNode['names'];
}

function saveTopic(
  { store, tx }: WriteContext,
  catalogue: Catalogue,
  topic: TopicNode,
): Promise<Topic> {
  const topics = catalogue.topics.map((other) => (other.id === topic.id ? topic : other));
  const { topics: most, treeBytes, depth } = topicLimits;
  if (topics.length > most || jsonBytes(topics) > treeBytes) {
    throw topicLimit(`A group takes ${most} topics, and ${treeBytes} bytes of them.`);
  }
  if (topics.some(({ id }) => pathTo(topics, id).length > depth)) {
    throw topicLimit(`Topics can be nested ${depth} deep.`);
  }
  tx.set(treeOf(catalogue.place.id), { topics });
  return showTopic(store, { ...catalogue, topics }, topic);
}
