import type { Selection } from '../../platform/collection';
import { withinDays } from '../../platform/days';
import { readHandler } from '../../platform/handler';
import { dayMs } from '../../platform/limits';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { dayOf, isoTime, later, timeFrom } from '../../platform/time';
import { requirePermission } from '../groups/shared';
import { readBoard } from '../points/shared';
import { loadTopics } from '../questions/shared';
import { presentName } from '../topics/shared';
import {
  contributorsBoard as board,
  groupDays,
  topicActivity,
  type GroupDayDoc,
} from './collections';
import { statisticsContract, type GroupStatistics } from './contract';
import { statisticsLimits } from './limits';

/** Reads tallies and the names to go with them, and no post, question or answer. */
export const groupStatistics = readHandler(
  statisticsContract.group,
  async ({ store, userId, now }, input) => {
    const { top: limit, defaultDays, boardQueries: maxQueries } = statisticsLimits;
    const { groupId, language, to = dayOf(now) } = input;
    const from = input.from ?? dayOf(later(timeFrom(to), (1 - defaultDays) * dayMs));
    const range = withinDays({ from, to });
    const place = await requirePermission(store, userId, groupId, 'read');

    const [days, contributors, active, topics] = await Promise.all([
      readDays(store, groupDays.under({ groupId }, ...range)),
      readBoard(store, userId, { groupId, board }, { limit }, { maxQueries }),
      store.find(topicActivity.under({ groupId }), { orderBy: ['count', 'desc'], limit }),
      loadTopics(store, groupId),
    ]);
    const catalogue = { place, topics, language };
    return {
      topContributors: contributors.items.map(({ user, points }) => ({
        user,
        contributions: points,
      })),
      activeTopics: active.flatMap(({ id, data }) => {
        const topic = topics.find((one) => one.id === id);
        return topic ? { ...presentName(catalogue, topic), contributions: data.count } : [];
      }),
      newestTopics: topics
        .slice(-limit)
        .reverse()
        .map((topic) => ({
          ...presentName(catalogue, topic),
          createdAt: isoTime(topic.createdAt),
        })),
      days,
    };
  },
);

/** The oldest first, and only those on which something happened. */
async function readDays(
  docs: Reader,
  inRange: Selection<GroupDayDoc>,
): Promise<GroupStatistics['days']> {
  const days = new Map<string, GroupStatistics['days'][number]>();

  for (const { data } of await docs.find(inRange, { orderBy: ['day', 'asc'], limit: unlimited })) {
    const { day, kind, count } = data;
    const sofar = days.get(day) ?? { day, posts: 0, questions: 0, answers: 0, members: 0 };
    days.set(day, { ...sofar, [kind]: count });
  }
  return [...days.values()];
}
