import { allPages } from '../support/backend';
import { logsOf, states, steps } from './log-operations';
import { expectOnlyTombstone } from './traces';

export async function expectLogsToAddUp({ world, model }) {
  const { entries, actions } = logsOf(model);
  const sessions = {};
  for (const { userId, sessionId, name, at } of actions.values())
    if (model.people.has(userId)) (sessions[`${userId} ${sessionId}`] ??= []).push(`${at} ${name}`);

  const { funnels } = world.caller([...model.people.keys()][0]);
  for (const day of ['2030-01-01', '2030-01-02', '2030-01-03']) {
    const texts = Object.values(sessions)
      .map((all) => all.sort().join())
      .filter((text) => text.startsWith(day));
    const counts = steps.map(
      (_, n) =>
        texts.filter((text) => new RegExp(steps.slice(0, n + 1).join('.*')).test(text)).length,
    );
    const countsOf = async (funnel) =>
      (await funnels.count({ ...funnel, from: day, to: day })).counts;
    expect(await countsOf({ funnel: 'first-post' })).toEqual(counts);
    // With one more step it is no named funnel, and is counted from the sessions.
    expect(await countsOf({ steps: [...steps, 'never'] })).toEqual([...counts, 0]);
  }

  const range = { from: '2030-01-01', to: '2030-01-03', timeZone: 'UTC' };
  for (const userId of model.people.keys()) {
    const { journal } = world.caller(userId);
    const mine = [...entries.values()].filter((one) => one.userId === userId);
    const days = await allPages(journal.days, { ...range, limit: 1 });
    expect(new Set(days.flatMap((day) => day.entries.map((one) => ({ ...one, userId }))))).toEqual(
      new Set(mine),
    );
    expect((await journal.totals({ ...range, states })).totals).toEqual(
      states.map((state) => ({
        state,
        count: mine.filter((one) => one.states.includes(state)).length,
      })),
    );
  }
  const { prices } = logsOf(model);
  const job = { userIds: [...prices.keys()], name: 'price', inputs: { qty: 10 } };
  const { formulas } = world.caller([...model.people.keys()][0]);
  expect((await formulas.compare(job)).items).toEqual(
    [...prices]
      .filter(([userId]) => model.people.has(userId))
      .map(([userId, value]) => ({ userId, value }))
      .sort((a, b) => a.value - b.value),
  );
  for (const userId of model.deletedIds) await expectOnlyTombstone(world, userId);
}
