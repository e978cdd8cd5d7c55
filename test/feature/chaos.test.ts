// The quick run. `npm run soak` plays 10,000 operations.
import fc from 'fast-check';
import { withBlindIncrements } from '../chaos/blind-engine';
import { createSmallWorld, expectToMatchModel, play, runChaos, stepsOfLength } from '../chaos/run';

test('derived data ends exact after repeats, reordering, races and deaths', async () => {
  const { deaths } = await runChaos({ seed: 1, runs: 3, length: 80 });
  expect(deaths).toBeGreaterThan(30);
}, 300_000);

describe('blind increments', () => {
  test('match the model when each event arrives once', async () => {
    const both = await createSmallWorld({ replaceEngine: withBlindIncrements });
    await play(both, fc.sample(stepsOfLength(40), { seed: 1, numRuns: 1 })[0]);
    await both.world.settle();
    await expectToMatchModel(both);
  });

  test('fail the same test, on a count', async () => {
    const run = runChaos({ seed: 1, runs: 1, length: 40, replaceEngine: withBlindIncrements });
    await expect(run).rejects.toMatchObject({
      cause: { message: expect.stringContaining('"counts"') },
    });
  });
});
