import { randomUUID } from 'node:crypto';
import { engineResources } from '../functions/src/platform/resources';
import { Backend } from '../test/support/backend';
import { times } from '../test/support/bulk';
import { inGroupsOf } from '../functions/src/testing/deliveries';

const eventsAtOnce = 50;
export const concurrently = inGroupsOf(eventsAtOnce);

/** Runs `work` on an empty database, and empties it again, since the emulator slows as it fills. */
export async function withBackend(work, options) {
  const backend = new Backend(options);
  // As many as a deployed trigger would need, since only the events on one instance share a commit.
  backend.pump.instances = Math.ceil(eventsAtOnce / engineResources.concurrency);
  // The pump ignores delays, so one counter's roll-ups can collide. The queue would retry them.
  backend.pump.retries = (error) => error.details?.reason === 'contention';
  // One line per call would be the largest thing in memory.
  backend.services.log.info = () => {};
  try {
    const result = await work(backend);
    if (backend.logs.length > 0) throw new Error(`Logged: ${JSON.stringify(backend.logs[0])}`);
    return result;
  } catch (error) {
    // Closing fails whatever is still under way, which would end the process before this is shown.
    console.error(error);
    throw error;
  } finally {
    await backend.close();
    const database = `projects/${backend.projectId}/databases/(default)`;
    const url = `http://${process.env.FIRESTORE_EMULATOR_HOST}/emulator/v1/${database}/documents`;
    await fetch(url, { method: 'DELETE' });
  }
}

/** As the client sends it. */
export const request = (input) => ({ ...input, requestId: randomUUID() });

/** `clients` at a time, each taking the next item as soon as it is free. */
export async function inParallel(clients, items, work) {
  const waiting = items.values();
  await Promise.all(
    times(clients, async () => {
      for (const item of waiting) await work(item);
    }),
  );
}

/** Sample accounts, made by the real operation. */
export async function signUp(backend, count, prefix = 'fan') {
  const people = [];
  await inParallel(
    50,
    times(count, (n) => n),
    async (n) => {
      people[n] = await backend.person(`${prefix}${n}`);
    },
  );
  return people;
}

export async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the contenders in turns, so that all meet the same machine. Returns each one's results. */
export async function inRounds({ warmUps, rounds }, contenders) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = -warmUps; round < rounds; round++) {
    const order = Object.entries(contenders);
    for (const [name, run] of round % 2 === 0 ? order : order.reverse()) {
      const result = await run();
      if (round >= 0) results[name].push(result);
    }
  }
  return results;
}

export function spread(numbers) {
  return { median: median(numbers), min: Math.min(...numbers), max: Math.max(...numbers) };
}

export function atLeast(name, measured, bound) {
  return { name, measured, target: `at least ${bound}`, met: measured >= bound };
}

export function atMost(name, measured, bound) {
  return { name, measured, target: `at most ${bound}`, met: measured <= bound };
}
