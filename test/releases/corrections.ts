// The recorded answers that were wrong, each with the right one. The recordings stay as they are.
const withoutBen = (rows) => rows.filter(({ user }) => user.id !== 'ben-id');

/** `correct` changes the result of each matching call in that stage of the recording. */
const corrections = {
  '7eddb21': [
    {
      why: 'Ben has answered Ana, so her message is read.',
      stage: 'atOnce',
      matches: ({ operation, userId }) =>
        operation === 'messages.conversations' && userId === 'ben-id',
      correct(result) {
        for (const one of result.items) if (one.lastMessage.author.id === 'ben-id') one.unread = 0;
      },
    },
    {
      why: 'Ben has been removed from the group, so he is not among its contributors.',
      stage: 'whenChanged',
      matches: ({ operation }) => operation === 'statistics.group',
      correct(result) {
        result.topContributors = withoutBen(result.topContributors);
      },
    },
    {
      why: 'Ben has been removed from the group, so he is not on its leaderboard.',
      stage: 'whenChanged',
      matches: ({ operation }) => operation === 'points.leaderboard',
      correct(result) {
        result.items = withoutBen(result.items);
      },
    },
  ],
};

/** A release's recorded answers as they should have been. A correction that changes none fails. */
export function corrected(release, recorded) {
  const answers = JSON.parse(JSON.stringify(recorded));
  for (const { why, stage, matches, correct } of corrections[release] ?? []) {
    const before = JSON.stringify(answers[stage]);
    for (const call of answers[stage].filter(matches))
      if (call.answer.result) correct(call.answer.result);
    if (JSON.stringify(answers[stage]) === before) throw new Error(`Corrects nothing: ${why}`);
  }
  return answers;
}
