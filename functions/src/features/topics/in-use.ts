// What keeps a topic from being deleted. Showing and deleting both ask here, so they agree.
import type { Reader } from '../../platform/reader';
import { questions, type TopicNode } from '../questions/shared';

/**
 * `undefined` if nothing uses it. It asks the questions themselves: a count could lag behind one that
 * is being filed, and leaves out the hidden. Pass a transaction to lock the answer.
 */
export async function findUse(
  docs: Reader,
  topics: TopicNode[],
  topicId: string,
): Promise<{ questionId?: string } | undefined> {
  if (topics.some(({ parentId }) => parentId === topicId)) return {};
  const filed = questions.all(['topicIds', 'array-contains', topicId]);
  const [first] = await docs.findIds(filed, { limit: 1 });
  return first && { questionId: first.id };
}
