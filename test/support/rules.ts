import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { initializeTestEnvironment } from '@firebase/rules-unit-testing';
import { setLogLevel } from 'firebase/firestore';
import { rulesFileOf } from '../../functions/src/database/rules-file';
import { repoRoot } from './sandbox';
import { createWorld } from './world';

// Each denial would be logged as a warning.
setLogLevel('silent');

/** For test/mutation. Each is given a world under firestore.rules, and returns what to do last. */
export const ruledWorldHooks = [];

const lastSteps = [];

afterEach(async () => {
  for (const step of lastSteps.splice(0)) await step();
});

/** A world under firestore.rules. Its data comes from the real operations, never from a fixture. */
export async function createRuledWorld(options) {
  const world = createWorld(options);
  const rules = options
    ? rulesFileOf(world.features)
    : readFileSync(join(repoRoot, 'firestore.rules'), 'utf8');
  const environment = await initializeTestEnvironment({
    projectId: world.projectId,
    firestore: { rules },
  });
  if (!options) lastSteps.push(...ruledWorldHooks.map((hook) => hook(world)));
  lastSteps.push(() => environment.cleanup());

  /** The web SDK's Firestore as this person, or as someone who is not signed in. */
  const dbOf = (person) =>
    (person
      ? environment.authenticatedContext(person.id)
      : environment.unauthenticatedContext()
    ).firestore();
  return { world, dbOf };
}

/** Whether the rules let it through. A read that finds nothing proves nothing, so it throws. */
export async function isAllowed(request) {
  let result;
  try {
    result = await request;
  } catch (error) {
    if (error.code === 'permission-denied') return false;
    throw error;
  }
  if (result?.empty || result?.exists === false) throw new Error('Nothing was there to read.');
  return true;
}
