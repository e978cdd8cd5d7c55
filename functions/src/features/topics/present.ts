import type { Reader } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import type { GroupView } from '../groups/shared';
import { pathTo, type TopicNode } from '../questions/shared';
import { topicCounts } from './collections';
import type { Topic, TopicName } from './contract';
import { findUse } from './in-use';

/** A group's topics, as one reader has asked for them. */
export interface Catalogue {
  place: GroupView;
  topics: TopicNode[];
  language?: string | undefined;
}

/** For pt-BR: that, pt, any other pt, the same for the group's language, and last the first tag. */
export function presentName({ place, language }: Catalogue, { id, names }: TopicNode): TopicName {
  const tags = Object.keys(names).sort();
  const baseOf = (tag: string): string | undefined => tag.split('-')[0];
  const nearest = [language ?? place.group.language, place.group.language].flatMap((wanted) => [
    ...tags.filter((tag) => tag === wanted),
    ...tags.filter((tag) => baseOf(tag) === baseOf(wanted)),
  ]);
  return { id, name: names[nearest[0] ?? tags[0] ?? ''] ?? '' };
}

export async function showTopic(
  docs: Reader,
  catalogue: Catalogue,
  topic: TopicNode,
): Promise<Topic> {
  const { id: topicId, parentId, names, createdAt } = topic;
  const [tally, use] = await Promise.all([
    docs.get(topicCounts.doc({ groupId: catalogue.place.id, topicId })),
    findUse(docs, catalogue.topics, topicId),
  ]);
  return {
    ...presentName(catalogue, topic),
    parentId,
    names,
    path: pathTo(catalogue.topics, topicId).map((step) => presentName(catalogue, step)),
    counts: { questions: tally?.count ?? 0 },
    inUse: use !== undefined,
    createdAt: isoTime(createdAt),
  };
}
