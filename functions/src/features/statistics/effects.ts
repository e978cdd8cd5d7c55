import type { Timestamp } from 'firebase-admin/firestore';
import { derive, labelledTally, tally, type Effect } from '../../derive';
import { dayOf } from '../../platform/time';
import { memberships } from '../groups/shared';
import { leaderboardEntries } from '../points/shared';
import { posts } from '../posts/shared';
import { answers, questions } from '../questions/shared';
import { contributorsBoard as board, groupDays, topicActivity } from './collections';
import type { ActivityKind } from './contract';

interface Happening {
  groupId: string;
  createdAt: Timestamp;
}

function onItsDay(kind: ActivityKind, { groupId, createdAt: updatedAt }: Happening): Effect {
  const day = dayOf(updatedAt);
  return labelledTally(groupDays.doc({ groupId, dayKey: `${kind}-${day}` }), {
    day,
    kind,
    updatedAt,
  });
}

function contributed(kind: ActivityKind, fact: Happening & { authorId: string }): Effect[] {
  const { groupId, authorId: userId } = fact;
  return [onItsDay(kind, fact), tally(leaderboardEntries.doc({ groupId, board, userId }))];
}

export const countMembers = derive(memberships, (one) =>
  one.status === 'member' ? [onItsDay('members', one)] : [],
);

export const countPosts = derive(posts, ({ groupId, visibility, ...post }) =>
  groupId && visibility === 'group' ? contributed('posts', { ...post, groupId }) : [],
);

export const countQuestions = [
  derive(answers, (answer) =>
    answer.hidden || answer.parentHidden ? [] : contributed('answers', answer),
  ),
  derive(questions, (question) => {
    const { groupId, topicIds, counts, hidden } = question;
    const inTopics = topicIds.map((topicId) =>
      tally(topicActivity.doc({ groupId, topicId }), 1 + counts.answers),
    );
    return hidden ? [] : [...contributed('questions', question), ...inTopics];
  }),
];
