import type { Connection } from '../../platform/reader';
import { Store } from '../../platform/store';
import { advanceJobs } from '../jobs/advance';
import { reconcile, type Redo } from '../reconcile';
import type { Mend, Mender } from './inspection';

/**
 * Runs a mend to its very end: jobs run here instead of on the queue, and facts that it changes are
 * reconciled here instead of by their triggers. So a repair is complete even where those are broken.
 */
export async function runMend(
  connection: Connection,
  setting: Omit<Mender, 'store' | 'settle'>,
  mend: Mend,
): Promise<void> {
  const changed = new Set<string>();
  const onCommit = (paths: string[]): void => {
    for (const path of paths) if (setting.registry.isFact(path)) changed.add(path);
  };
  const context = { ...setting, store: new Store({ ...connection, onCommit }), isRepair: true };

  async function followUp(): Promise<void> {
    const paths = [...changed];
    changed.clear();
    for (const path of paths) await settle(path);
  }

  async function settle(path: string, redo?: Redo): Promise<void> {
    let step = await reconcile(context, path, redo);
    while (step !== null) {
      step = await advanceJobs(context, path);
      await followUp();
    }
    await followUp();
  }

  await mend({ ...context, settle });
  await followUp();
}
