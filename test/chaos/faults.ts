import fc from 'fast-check';

export class Death extends Error {
  constructor() {
    super('The instance died.');
  }
}

/** A seeded stream of numbers from 0 to 1. */
export function dice(seed) {
  const rolls = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 5003 });
  let at = 0;
  return () => rolls[at++ % rolls.length] / 10_000;
}

/**
 * Kills handlers between their steps: just before a commit, an enqueue or a change of a file, or just after it has taken
 * effect. The requests that get through are real. Returns the count so far, and an off switch.
 */
export function injectDeaths(world, { roll, rate }) {
  const deaths = { count: 0, stop: () => (rate = 0) };
  const maybeDie = () => {
    if (roll() >= rate) return;
    deaths.count++;
    throw new Death();
  };
  const mortal =
    (step) =>
    async (...args) => {
      maybeDie();
      const result = await step(...args);
      maybeDie();
      return result;
    };

  const { request } = world.db;
  world.db.request = (method, ...rest) =>
    (method === 'commit' ? mortal(request) : request)(method, ...rest);
  world.services.queue.enqueue = mortal(world.services.queue.enqueue);
  for (const change of ['write', 'copy', 'delete'])
    world.services.files[change] = mortal(world.services.files[change]);
  world.pump.retries = (error) => error instanceof Death || error.details?.reason === 'contention';
  return deaths;
}
