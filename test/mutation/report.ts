import stopFirestore from '../support/stop-firestore';
import { equivalent } from './equivalent';
import { mutants } from './mutants';
import { readKills } from './progress';

export default async function report() {
  await stopFirestore();
  const kills = readKills();
  const alive = mutants.map(({ name }) => name).filter((name) => !kills[name]);
  const faults = [
    ...alive.filter((name) => !equivalent[name]).map((name) => `Survived: ${name}`),
    ...Object.keys(equivalent)
      .filter((name) => !alive.includes(name))
      .map((name) => `Listed as equivalent, but killed or gone: ${name}`),
  ];
  const excused = alive.filter((name) => equivalent[name]).length;
  const counts = `${mutants.length - alive.length} killed, ${excused} equivalent, ${alive.length - excused} survived`;
  console.log([...faults, `${mutants.length} mutants: ${counts}.`].join('\n'));
  if (faults.length > 0) process.exitCode = 1;
}
