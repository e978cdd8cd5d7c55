// The runs that `npm run test:long` and `npm run soak` play, and the command that replays one of them.
import { times } from '../support/bulk';
import { drawRuns, playWithFaults } from './run';
import { communities, conversations, discovery, logs, media, social } from './scenarios';

const mixes = { social, communities, discovery, media, logs, conversations };

/** Each lane has a seed of its own, so a change of `lanes` changes what every seed plays. */
const sizes = {
  long: () => ({ lanes: 5, runsPerLane: 10, length: 200 }),
  short: (scenario) => ({ lanes: 3, runsPerLane: 1, ...scenario.short }),
};

/** A run spends much of its time waiting for locks, so several are played at once. */
const runsAtOnce = 5;

/** The runs of one mix, numbered from 1. */
export function runsOf({ mix, size, seed }) {
  const scenario = mixes[mix];
  const { lanes, runsPerLane, length, prelude } = sizes[size](scenario);
  return times(lanes, (lane) =>
    drawRuns({ scenario, seed: seed * lanes + lane, length, count: runsPerLane }),
  )
    .flat()
    .map((run, at) => ({ ...run, prelude, mix, size, seed, number: at + 1 }));
}

function replayCommand({ mix, size, seed, number }) {
  return `SOAK_MIX=${mix} SOAK_SIZE=${size} SOAK_SEED=${seed} SOAK_RUN=${number} npm run soak`;
}

/** By mix: the runs that these variables choose. A wrong value throws, rather than play nothing. */
export function runsChosenBy({ SOAK_MIX, SOAK_SIZE = 'long', SOAK_SEED = '1', SOAK_RUN }) {
  if (SOAK_MIX !== undefined) requireOneOf('SOAK_MIX', SOAK_MIX, mixes);
  requireOneOf('SOAK_SIZE', SOAK_SIZE, sizes);
  if (!/^\d+$/.test(SOAK_SEED)) throw new Error('SOAK_SEED must be a whole number.');

  const chosenOf = (mix) => {
    const runs = runsOf({ mix, size: SOAK_SIZE, seed: Number(SOAK_SEED) });
    if (SOAK_RUN === undefined) return runs;
    const run = runs.find(({ number }) => String(number) === SOAK_RUN);
    if (!run) throw new Error(`SOAK_RUN must be a number from 1 to ${runs.length}.`);
    return [run];
  };
  const names = SOAK_MIX === undefined ? Object.keys(mixes) : [SOAK_MIX];
  return Object.fromEntries(names.map((mix) => [mix, chosenOf(mix)]));
}

function requireOneOf(variable, value, choices) {
  const names = Object.keys(choices);
  if (!names.includes(value)) throw new Error(`${variable} must be one of: ${names.join(', ')}.`);
}

/**
 * Plays every run, also after one has failed. Then throws with each failure and the command that
 * replays it, or returns the summed tally and the operations that took effect. Races don't replay
 * exactly, so a failing run is not shrunk.
 */
export async function playRuns(runs, { report = () => {} } = {}) {
  const waiting = [...runs];
  const [tally, accepted, failures] = [{}, new Set(), []];

  async function playOne(run) {
    const title = `Run ${run.number} of the ${run.mix} mix`;
    try {
      const result = await playWithFaults(run);
      for (const [name, by] of Object.entries(result.tally)) tally[name] = (tally[name] ?? 0) + by;
      for (const op of result.accepted) accepted.add(op);
      report(`${title} passed: ${JSON.stringify(result.tally)}`);
    } catch (error) {
      const verdict = `${title} failed. Replay it alone with:\n  ${replayCommand(run)}`;
      failures.push(`${verdict}\n\n${explain(error)}`);
      report(verdict);
    }
  }
  await Promise.all(
    times(runsAtOnce, async () => {
      while (waiting.length > 0) await playOne(waiting.shift());
    }),
  );

  if (failures.length > 0) throw new Error(failures.join('\n\n'));
  return { tally, accepted };
}

function explain(error) {
  const own = error.stack ?? String(error);
  return error.cause ? `${own}\nCaused by: ${explain(error.cause)}` : own;
}
