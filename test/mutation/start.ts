import startFirestore from '../support/start-firestore';
import { forgetKills } from './progress';

export default function start() {
  if (!process.env.MUTANTS_RESUME) forgetKills();
  return startFirestore();
}
