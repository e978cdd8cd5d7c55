// Plays random operations against the real handlers and the model, and compares the two.
import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { runNightly } from '../../functions/src/derive/audit/nightly';
import { feedLimits } from '../../functions/src/derive/limits';
import { listLog } from '../../functions/src/features/lists/limits';
import { notificationLimits } from '../../functions/src/features/notifications/limits';
import { cohortSettings } from '../../functions/src/features/profiles/limits';
import { nightly } from '../../functions/src/settings';
import { chaotically } from '../../functions/src/testing/deliveries';
import { configure, createWorld } from '../support/world';
import { Death, dice, injectDeaths } from './faults';
import { Model } from './model';
import { anyStepOf } from './operations';
import { social } from './scenarios';

export const handles = ['ana', 'ben', 'cy', 'di', 'flo'];

/** Limits so low that five people cross every one of them, again and again. */
export async function createSmallWorld({ scenario = social, ...options } = {}) {
  configure(feedLimits, { broadcastAbove: 2, backfill: 2, cap: 3 });
  configure(cohortSettings, { signUpsPerTick: 1, ticks: 2 });
  configure(listLog, { patchesPerSnapshot: 2 });
  // A notification names all its actors, so that each can be compared.
  configure(notificationLimits, { actorsShown: handles.length });
  // One page of each chore, and of the audit.
  configure(nightly, { readBudget: 1 });
  const world = createWorld({ pageSize: 2, own: scenario.own, ...options });
  const model = new Model();
  for (const handle of handles) await signUp({ world, model }, handle);
  return { world, model, scenario };
}

/** Everyone may moderate, so that the model needs no further account. */
async function signUp({ world, model }, id) {
  const profile = { handle: id, displayName: `Sample ${id}` };
  await persistentCaller(world, id).profiles.create(profile);
  world.claims.set(id, { moderator: true, admin: true });
  model.people.set(id, { ...profile, isPrivate: false });
}

/** Calls as the client does: again with the same request id, until there is an answer. */
function persistentCaller(world, userId) {
  const call = async (name, data) => {
    try {
      return await world.call(userId, name, data);
    } catch (error) {
      const died = String(error.cause).includes(new Death().message);
      if (died || error.details?.reason === 'contention') return call(name, data);
      throw error;
    }
  };
  const methodsOf = (name) =>
    new Proxy(
      {},
      { get: (_, op) => (input) => call(name, { ...input, op, requestId: randomUUID() }) },
    );
  return new Proxy({}, { get: (_, name) => (name === 'id' ? userId : methodsOf(name)) });
}

/** `meanwhile` runs beside each operation. */
export async function play({ world, model, scenario }, steps, meanwhile = async () => {}) {
  const as = (userId) => persistentCaller(world, userId);
  const passDays = async (days) => {
    world.clock.advance(days * 24 * 60 * 60 * 1000);
    await runNightly(world.engine, world.services, { grace: async () => {} }).catch((error) => {
      if (!(error instanceof Death)) throw error;
    });
  };
  for (const step of steps) {
    const people = [...model.people.keys()].map(as);
    const me = people[step.who % people.length];
    const scene = {
      model,
      people,
      me,
      as,
      passDays,
      clock: world.clock,
      phones: world.phones,
      signUp: (id) => signUp({ world, model }, id),
    };
    await Promise.all([scenario.operations[step.op][1](scene, step), meanwhile(step)]);
  }
}

/** Counts the writes that show a run to have reached the rarer mechanisms. */
function tallyWhatOccurs({ traffic }) {
  const tally = {
    dormantReaders: 0,
    horizons: 0,
    broadcasts: 0,
    shardWrites: 0,
    deletedAccounts: 0,
  };
  traffic.on('request', (_, { writes = [] }) => {
    for (const { update: { name = '', fields = {} } = {} } of writes) {
      if (fields.status?.stringValue === 'dormant') tally.dormantReaders++;
      if (fields.horizon?.timestampValue) tally.horizons++;
      if (fields.broadcast?.booleanValue && name.includes('/outbox/')) tally.broadcasts++;
      if (name.includes('/tombstones/')) tally.deletedAccounts++;
      if (name.includes('/shards/')) tally.shardWrites++;
    }
  });
  return tally;
}

/**
 * Plays one run on a database of its own, and throws if it ends differently from the model. The
 * steps of `prelude` come first, without faults. Returns a tally, and the operations that took effect.
 */
export async function playWithFaults({
  scenario = social,
  prelude = [],
  steps,
  faultSeed,
  replaceEngine,
}) {
  const both = await createSmallWorld({ scenario, replaceEngine });
  const { world } = both;
  await play(both, prelude);
  await world.settle();
  const occurred = tallyWhatOccurs(world);

  const roll = dice(faultSeed);
  const deaths = injectDeaths(world, { roll, rate: 0.05 });
  const delivery = chaotically(faultSeed, { atOnce: 3 });

  const takeOne = () => {
    const { events, tasks } = world.pump;
    const at = Math.floor(roll() * (events.length + tasks.length));
    return at < events.length ? events.splice(at, 1) : tasks.splice(at - events.length, 1);
  };
  await play(both, steps, ({ deliveries }) =>
    world.pump.deliver(Array.from({ length: deliveries }, takeOne).flat(), delivery),
  );
  await world.settle(delivery);
  deaths.stop();

  // The first look at the feeds wakes dormant readers. The second sees what was rebuilt for them.
  await scenario.check(both);
  await world.settle(delivery);
  await scenario.check(both);
  expect(await world.audit()).toEqual([]);
  await world.close();

  const delivered = world.logs.filter(({ message }) => ['event', 'task'].includes(message));
  const played = { operations: steps.length, deliveries: delivered.length, deaths: deaths.count };
  return { tally: { ...played, ...occurred }, accepted: [...both.model.accepted] };
}

export function stepsOfLength(length, { operations } = social) {
  return fc.array(anyStepOf(operations), { minLength: length, maxLength: length });
}

/** What a seed gives: `count` runs for `playWithFaults`. */
export function drawRuns({ scenario = social, seed, length, count = 1 }) {
  const anyRun = fc.tuple(stepsOfLength(length, scenario), fc.noBias(fc.nat()));
  return fc
    .sample(anyRun, { seed, numRuns: count })
    .map(([steps, faultSeed]) => ({ scenario, steps, faultSeed }));
}
