import { withBlindIncrements } from '../chaos/blind-engine';
import { communityOperations } from '../chaos/community-operations';
import { runChaos } from '../chaos/run';
import { communities as scenario } from '../chaos/scenarios';

/** A group of all five, with one of everything. */
const prelude = [
  { op: 'createGroup', who: 0 },
  ...[1, 2, 3, 4].map((who) => ({ op: 'join', who })),
  ...[0, 1, 2, 3, 4].map((who) => ({ op: 'grant', who })),
  ...['addTopic', 'addTopic', 'ask', 'answer', 'startPoll', 'announce', 'addRequirement'].map(
    (op, who) => ({
      op,
      who,
    }),
  ),
].map((step) => ({ n: 0, tags: [], ...step }));

test('groups, questions, polls, events and points end exact after repeats, reordering, races and deaths', async () => {
  const accepted = new Set();
  const afterRun = (_, model) => model.accepted.forEach((op) => accepted.add(op));
  const { deaths, deletedAccounts } = await runChaos({
    scenario,
    seed: 1,
    lanes: 3,
    length: 100,
    prelude,
    afterRun,
  });

  // An operation that was always refused would prove nothing. The rarest may miss a short run.
  const missed = Object.entries(communityOperations).filter(
    ([op, [weight]]) => weight > 1 && !accepted.has(op),
  );
  expect([missed.map(([op]) => op), deaths > 0, deletedAccounts > 0]).toEqual([[], true, true]);
});

test('blind increments fail the same test', async () => {
  const run = runChaos({
    scenario,
    seed: 1,
    length: 30,
    prelude,
    replaceEngine: withBlindIncrements,
  });
  await expect(run).rejects.toMatchObject({
    cause: { message: expect.stringContaining('groups/') },
  });
});
