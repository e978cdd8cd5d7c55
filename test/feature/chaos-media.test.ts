import { mediaOperations } from '../chaos/media-operations';
import { playRuns, runsOf } from '../chaos/series';

test('files and links end exact after repeats, reordering, races and deaths', async () => {
  const { tally, accepted } = await playRuns(runsOf({ mix: 'media', size: 'short', seed: 1 }));
  const missed = Object.keys(mediaOperations).filter((op) => !accepted.has(op));
  expect([missed, tally.deaths > 0, tally.deletedAccounts > 0]).toEqual([[], true, true]);
});
