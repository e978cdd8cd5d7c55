// The quick run. `npm run soak` plays 10,000 operations.
import fc from 'fast-check';
import { withBlindIncrements } from '../chaos/blind-engine';
import { expectToMatchModel } from '../chaos/compare';
import { createSmallWorld, play, runChaos, stepsOfLength } from '../chaos/run';

test('derived data ends exact after repeats, reordering, races and deaths', async () => {
  // A short run seldom gets this far by itself: two people start with enough followers to
  // broadcast, and the others with more posts than a backfill takes.
  const prelude = [2, 3, 4].flatMap((who) => [
    ...[0, 1].map((n) => ({ op: 'follow', who, n })),
    ...Array(4).fill({ op: 'post', who, visibility: 'public', tags: [] }),
  ]);
  const tally = await runChaos({ seed: 1, lanes: 3, length: 80, prelude });
  // A run that never met one of these would prove nothing about it.
  expect(Object.keys(tally).filter((met) => tally[met] === 0)).toEqual([]);
});

describe('blind increments', () => {
  test('match the model when each event arrives once', async () => {
    const both = await createSmallWorld({ replaceEngine: withBlindIncrements });
    await play(both, fc.sample(stepsOfLength(40), { seed: 1, numRuns: 1 })[0]);
    await both.world.settle();
    await expectToMatchModel(both);
  });

  test('fail the same test, on a count', async () => {
    const run = runChaos({ seed: 1, length: 40, replaceEngine: withBlindIncrements });
    await expect(run).rejects.toMatchObject({
      cause: { message: expect.stringContaining('"counts"') },
    });
  });
});
