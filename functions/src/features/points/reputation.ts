// Derived, unlike the other currencies: it is taken back with its cause, so it can't be spendable.
import { derive, entry, tally, type Effect } from '../../derive';
import { weekOf } from '../../platform/time';
import { answers, votes } from '../questions/shared';
import { earnings, leaderboardEntries, reputationOf, type EarningDoc } from './collections';
import { pointSettings } from './limits';

function earn(
  { authorId: userId, groupId }: { authorId: string; groupId: string },
  earningKey: string,
  earning: EarningDoc,
): Effect[] {
  const boards = ['all', weekOf(earning.createdAt)].map((board) =>
    leaderboardEntries.doc({ groupId, board, userId }),
  );
  return [
    entry(earnings.doc({ userId, earningKey }), earning),
    ...[reputationOf(userId), ...boards].map((total) => tally(total, earning.amount)),
  ];
}

export const reputationEffects = [
  derive(votes, (vote, ids) => {
    if (vote.parentHidden) return [];
    const { upvote, downvote } = pointSettings.reputation;
    const amount = vote.value > 0 ? upvote : downvote;
    return earn(vote, vote.alias, {
      type: 'vote',
      amount,
      questionId: ids.questionId,
      createdAt: vote.createdAt,
    });
  }),
  derive(answers, (answer, ids) => {
    const { acceptance, hidden, parentHidden } = answer;
    if (!acceptance || acceptance.byAuthor || hidden || parentHidden) return [];
    const amount = pointSettings.reputation.accepted;
    return earn(answer, ids.answerId, {
      type: 'accepted',
      amount,
      questionId: ids.questionId,
      createdAt: acceptance.at,
    });
  }),
];
