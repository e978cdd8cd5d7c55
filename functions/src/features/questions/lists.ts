// The lists of a group that a question stands in, each by a key.
import { digest } from '../../platform/digest';
import { tagKeysOf } from '../../text/tags';
import type { QuestionDoc } from './collections';
import type { Difficulty } from './contract';

export interface ListFilter {
  topicId?: string | undefined;
  difficulty?: Difficulty | undefined;
  tag?: string | undefined;
  unanswered?: boolean;
}

export interface ListOptions {
  sort: 'newest' | 'score';
  excludeMuted?: boolean;
}

export function listKey(
  groupId: string,
  { topicId, difficulty, tag, unanswered }: ListFilter,
): string {
  return digest([groupId, topicId ?? null, difficulty ?? null, tag ?? null, unanswered ?? false]);
}

export function listsOf({
  groupId,
  topicTrail,
  difficulty,
  tags,
  counts,
  hidden,
}: QuestionDoc): string[] {
  if (hidden) return [];
  const byTopic: ListFilter[] = [{}, ...topicTrail.map((topicId) => ({ topicId }))];
  return [
    ...byTopic,
    ...(difficulty ? byTopic.map((filter) => ({ ...filter, difficulty })) : []),
    ...tagKeysOf(tags).map((tag) => ({ tag })),
    ...(counts.answers === 0 ? [{ unanswered: true }] : []),
  ].map((filter) => listKey(groupId, filter));
}
