import { logOperations } from '../chaos/log-operations';
import { playRuns, runsOf } from '../chaos/series';

test('journals, formulas and funnels end exact after repeats, reordering, races and deaths', async () => {
  const { tally, accepted } = await playRuns(runsOf({ mix: 'logs', size: 'short', seed: 1 }));
  const missed = Object.keys(logOperations).filter((op) => !accepted.has(op));
  expect([missed, tally.deaths > 0, tally.deletedAccounts > 0]).toEqual([[], true, true]);
});
