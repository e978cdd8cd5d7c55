import { runChaos } from '../chaos/run';

const seed = Number(process.env.SOAK_SEED ?? 1);
const [lanes, runsPerLane, length] = [5, 10, 200];

test(
  `${lanes * runsPerLane * length} operations end exact (seed ${seed})`,
  async () => {
    const afterRun = (tally) => process.stderr.write(`${JSON.stringify(tally)}\n`);
    const { operations } = await runChaos({ seed, lanes, runsPerLane, length, afterRun });
    expect(operations).toBeGreaterThanOrEqual(10_000);
  },
  3 * 60 * 60 * 1000,
);
