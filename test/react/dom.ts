// Import this first: React and TanStack look for a window as they load.
import { Window } from 'happy-dom';

const window = new Window();
const { document, navigator } = window;
// Node has a navigator of its own from version 21.
const globals = { window, document, ...(!globalThis.navigator && { navigator }) };
Object.assign(globalThis, globals);

/** The worker's globals outlive a suite. */
export async function removeDom() {
  await window.happyDOM.close();
  for (const name of Object.keys(globals)) delete globalThis[name];
}
