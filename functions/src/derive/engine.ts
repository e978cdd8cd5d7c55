import { jobPageSize } from '../config';
import type { CollectionInfo } from '../platform/collection';
import { digest } from '../platform/digest';
import { openStore } from '../platform/format';
import type { Services } from '../platform/services';
import type { Store } from '../platform/store';
import { advanceJobs } from './advance-jobs';
import type { Derivation } from './derivation';
import { receiptOf } from './receipt';
import { reconcile, type EffectsOf } from './reconcile';

/** A write to a fact. It may arrive late, out of order, and more than once. */
export interface FactEvent {
  path: string;
  before: unknown;
  after: unknown;
}

export interface JobTask {
  fact: string;
  step: string;
}

export interface Engine {
  /** The collections that need a trigger. */
  sources: CollectionInfo[];
  onEvent: (services: Services, event: FactEvent) => Promise<void>;
  onTask: (services: Services, task: JobTask) => Promise<void>;
}

export function createEngine(derivations: Derivation[], { pageSize = jobPageSize } = {}): Engine {
  const effectsOf: EffectsOf = (path, fact) =>
    derivations
      .filter(({ source }) => source.contains(path))
      .flatMap((derivation) => derivation.effectsOf(path, fact));

  /** Reconciles, runs one page of what is owed, and leaves the rest to the queue. */
  async function work(services: Services, store: Store, path: string): Promise<void> {
    if ((await reconcile(store, effectsOf, path)) === null) return;
    const step = await advanceJobs(store, path, pageSize);
    if (step !== null) await enqueue(services, { fact: path, step });
  }

  return {
    sources: [...new Map(derivations.map(({ source }) => [source.pattern, source])).values()],

    async onEvent(services, { path, before, after }) {
      // The payload only decides whether to look. Each write that matters has its own event.
      if (digest(effectsOf(path, before)) === digest(effectsOf(path, after))) return;
      await work(services, await openStore(services.db), path);
      services.log.info('event', { source: path.split('/').at(-2) });
    },

    async onTask(services, task) {
      const store = await openStore(services.db);
      const step = (await store.get(receiptOf(task.fact)))?.step;
      if (step === task.step) await work(services, store, task.fact);
      // This page is done, but whoever ran it may have died before enqueueing the next.
      else if (step) await enqueue(services, { ...task, step });
      services.log.info('task', { source: task.fact.split('/').at(-2) });
    },
  };
}

/** One task id per step, so repeats never multiply into parallel chains of tasks. */
function enqueue({ queue }: Services, { fact, step }: JobTask): Promise<void> {
  return queue.enqueue(digest(step), { fact, step });
}
