// `hearth/testing`. It builds the app's backend as a deploy does, so any test runner can use it.
import type { LikeKind } from '../../functions/src/api/contract';
import type * as ForTests from '../../functions/src/for-tests';
import type { TestApp } from '../../functions/src/testing/test-app';
import { loadEntry } from '../build/load';
import { Problem } from '../problem';
import { loadProject, requireBackend } from '../project';

export { isRefusal } from '../../functions/src/api/is-refusal';
export {
  chaotically,
  inOrder,
  reversed,
  threeTimes,
  type Delivery,
} from '../../functions/src/testing/deliveries';
export type { TestApp, TestPerson } from '../../functions/src/testing/test-app';

const built = new Map<string, Promise<typeof ForTests>>();

/** The app's backend in this process, on an empty database. `dir` is a folder in the app. */
export async function createTestApp<Features = unknown, Kind extends string = LikeKind>({
  dir = process.cwd(),
}: { dir?: string } = {}): Promise<TestApp<Features, Kind>> {
  if (!process.env.FIRESTORE_EMULATOR_HOST) {
    throw new Problem(
      'These tests need the Firestore emulator. Run them like "npx hearth test vitest run".',
    );
  }
  process.env.METADATA_SERVER_DETECTION = 'none';
  const project = requireBackend(loadProject(dir));
  const backend = built.get(project.root) ?? loadEntry<typeof ForTests>(project, 'for-tests');
  built.set(project.root, backend);
  return (await backend).start() as unknown as TestApp<Features, Kind>;
}
