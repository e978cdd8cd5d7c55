import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import spawn from 'cross-spawn';
import { loadAdmin } from './build';
import { launchLoneFirestore } from './emulators/lone-firestore';
import { whenInterrupted } from './interruption';
import { hasCode, Problem } from './problem';
import type { Project } from './project';

/** Returns the command's exit code. */
export async function runTests(
  project: Project,
  [command = '', ...args]: string[],
): Promise<number> {
  const stopping = whenInterrupted();
  const firestore = await launchLoneFirestore(project, {
    withStorage: (await loadAdmin(project)).usesStorage,
  });
  try {
    await Promise.race([firestore.ready, once(stopping, 'abort')]);
    if (stopping.aborted) return 130;
    const PATH = [join(project.root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
    const runner = spawn(command, args, {
      stdio: 'inherit',
      env: { ...process.env, ...firestore.env, PATH },
    });
    stopping.addEventListener('abort', () => runner.kill());
    const [code] = (await once(runner, 'exit')) as [number | null];
    return code ?? 130;
  } catch (cause) {
    if (!hasCode(cause, 'ENOENT')) throw cause;
    throw new Problem(
      `There is no command "${command}". Install it, as in "npm install --save-dev vitest".`,
      { cause },
    );
  } finally {
    await firestore.stop();
  }
}
