import { conversationOperations } from '../chaos/conversation-operations';
import { playRuns, runsOf } from '../chaos/series';

test('holds, schedules, pins and inboxes end exact after repeats, reordering, races and deaths', async () => {
  const runs = runsOf({ mix: 'conversations', size: 'short', seed: 1 });
  const { tally, accepted } = await playRuns(runs);
  const missed = Object.keys(conversationOperations).filter((op) => !accepted.has(op));
  expect([missed, tally.deaths > 0, tally.deletedAccounts > 0]).toEqual([[], true, true]);
});
