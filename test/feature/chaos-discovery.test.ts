import { discoveryOperations } from '../chaos/discovery-operations';
import { runChaos } from '../chaos/run';
import { discovery as scenario } from '../chaos/scenarios';

const prelude = ['addValues', 'createGroup', 'announce'].map((op) => ({ op, who: 0, n: 0 }));

test('search, decks, trends and places end exact after repeats, reordering, races and deaths', async () => {
  const accepted = new Set();
  const afterRun = (_, model) => model.accepted.forEach((op) => accepted.add(op));
  const { deaths, deletedAccounts } = await runChaos({
    scenario,
    seed: 1,
    lanes: 3,
    length: 80,
    prelude,
    afterRun,
  });

  const missed = Object.keys(discoveryOperations).filter((op) => !accepted.has(op));
  expect([missed, deaths > 0, deletedAccounts > 0]).toEqual([[], true, true]);
});

test('an engine that misses the changes of relations fails the same test', async () => {
  const replaceEngine = (engine) => ({
    ...engine,
    onEvent: async (services, event) => {
      if (!event.path.startsWith('pairs/')) await engine.onEvent(services, event);
    },
  });
  const pair = [
    { op: 'swipe', who: 0, n: 0 },
    { op: 'swipe', who: 1, n: 0 },
  ];
  const run = runChaos({ scenario, seed: 1, length: 0, prelude: pair, replaceEngine });
  await expect(run).rejects.toMatchObject({
    cause: { message: expect.stringContaining('matches') },
  });
});
