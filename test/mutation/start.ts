import startFirestore from '../support/start-firestore';
import { forgetKills } from './progress';

export default function start() {
  forgetKills();
  return startFirestore();
}
