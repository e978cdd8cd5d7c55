import { runChaos } from '../chaos/run';
import { communities, discovery, social } from '../chaos/scenarios';

const seed = Number(process.env.SOAK_SEED ?? 1);
const [lanes, runsPerLane, length] = [5, 10, 200];

test.each(Object.entries({ social, communities, discovery }))(
  `%s: ${lanes * runsPerLane * length} operations end exact (seed ${seed})`,
  async (_, scenario) => {
    const afterRun = (tally) => process.stderr.write(`${JSON.stringify(tally)}\n`);
    const { operations } = await runChaos({ scenario, seed, lanes, runsPerLane, length, afterRun });
    expect(operations).toBeGreaterThanOrEqual(10_000);
  },
  3 * 60 * 60 * 1000,
);
