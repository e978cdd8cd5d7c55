// What is worked out when a question or an answer is written.
import type { WriteContext } from '../../platform/handler';
import { byteLength } from '../../platform/json';
import { latest } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import type { Contribution, QuestionDoc } from './collections';
import { linkKeysOf } from './link-keys';
import { loadTopics, requireTopic, trailOf } from './topic-tree';

export function withLinks(text: string): Pick<Contribution, 'text' | 'linkKeys' | 'bytes'> {
  return { text, linkKeys: linkKeysOf(text), bytes: byteLength(text) };
}

export function newContribution(
  { userId, now }: WriteContext,
  groupId: string,
  text: string,
): Contribution {
  const fresh = { hidden: false, version: 0, createdAt: now, editedAt: null };
  return { groupId, authorId: userId, ...withLinks(text), ...fresh };
}

export function nextVersion(
  { now }: WriteContext,
  { version, createdAt, editedAt }: Contribution,
): Pick<Contribution, 'version' | 'editedAt'> {
  return { version: version + 1, editedAt: latest(now, editedAt ?? createdAt) };
}

/** Locks the tree, so that a topic's move or deletion either comes first or finds the question. */
export async function fileUnder(
  tx: Transaction,
  groupId: string,
  topicIds: string[],
): Promise<Pick<QuestionDoc, 'topicIds' | 'topicTrail'>> {
  const topics = topicIds.length > 0 ? await loadTopics(tx, groupId) : [];
  for (const topicId of topicIds) requireTopic(topics, topicId);
  return { topicIds, topicTrail: trailOf(topics, topicIds) };
}
