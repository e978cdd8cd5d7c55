// The engine as deployed functions.
import {
  onDocumentCreated,
  onDocumentDeleted,
  onDocumentWritten,
  type Change,
  type DocumentSnapshot,
} from 'firebase-functions/firestore';
import { onSchedule, type ScheduleFunction } from 'firebase-functions/scheduler';
import { onTaskDispatched, type TaskQueueFunction } from 'firebase-functions/tasks';
import { liveServices } from '../platform/live-services';
import { missingIndexIn } from '../platform/missing-index';
import {
  binding,
  engineResources,
  heavyResources,
  nightlyResources,
  seldomResources,
} from '../platform/resources';
import { busyTriggers, database, nightly } from '../settings';
import { runNightly } from './audit/nightly';
import type { ShardDoc } from './counters/shards';
import type { Engine } from './engine';
import { shardTrigger, type Trigger } from './triggers';

type TriggerFunction = ReturnType<typeof onDocumentWritten | typeof onDocumentCreated>;

export function triggers(engine: Engine, secrets: string[]): Record<string, TriggerFunction> {
  return Object.fromEntries(
    engine.triggers.map((one) => [one.name, functionOf(engine, one, secrets)]),
  );
}

function functionOf(engine: Engine, trigger: Trigger, secrets: string[]): TriggerFunction {
  const { name, pattern, on, sources, isSeldom } = trigger;
  const usual =
    isSeldom && !busyTriggers.includes(name.toLowerCase()) ? seldomResources : engineResources;
  const resources = sources.some(({ traits }) => traits.isHeavy) ? heavyResources : usual;
  const options = { ...resources, ...binding(secrets), retry: true, database, document: pattern };

  async function handle({ before, after }: Partial<Change<DocumentSnapshot>>): Promise<void> {
    const path = (after?.exists ? after : before)?.ref.path;
    if (path === undefined) {
      liveServices().log.error('set aside', {
        cause: `An event for ${pattern} names no document.`,
      });
    } else if (trigger === shardTrigger) {
      await engine.onShard(liveServices(), { path, target: (after?.data() as ShardDoc).target });
    } else if (sources.some((source) => source.contains(path))) {
      await engine.onEvent(liveServices(), { path, before: before?.data(), after: after?.data() });
    }
  }

  switch (on) {
    case 'written':
      return onDocumentWritten(options, ({ data }) => handle(data ?? {}));
    case 'created':
      return onDocumentCreated(options, ({ data }) => handle({ after: data }));
    case 'deleted':
      return onDocumentDeleted(options, ({ data }) => handle({ before: data }));
  }
}

export function jobRunner(engine: Engine, secrets: string[]): TaskQueueFunction<unknown> {
  // The default of three attempts would give up within a second. These last for about a day.
  const retryConfig = { maxAttempts: 150, minBackoffSeconds: 1, maxBackoffSeconds: 600 };
  // Further tasks wait in the queue, instead of being refused by full instances.
  const { concurrency, maxInstances } = engineResources;
  const rateLimits = { maxConcurrentDispatches: Math.min(concurrency * maxInstances, 5000) };
  return onTaskDispatched<unknown>(
    { ...engineResources, ...binding(secrets), retryConfig, rateLimits },
    ({ data }) => engine.onTask(liveServices(), data),
  );
}

export function nightlyRunner(engine: Engine): ScheduleFunction {
  return onSchedule(
    // A retry would spend the night's budget again. The next night goes on from the same place.
    { ...nightlyResources, schedule: nightly.schedule, timeZone: 'UTC', retryCount: 0 },
    async () => {
      const services = liveServices();
      await runNightly(engine, services).catch((error: unknown) => {
        const missingIndex = missingIndexIn(error);
        if (missingIndex) services.log.error('nightly audit', missingIndex);
        throw error;
      });
    },
  );
}
