// The engine as deployed functions.
import { onDocumentWritten } from 'firebase-functions/firestore';
import { onTaskDispatched, type TaskQueueFunction } from 'firebase-functions/tasks';
import { region } from '../config';
import { liveServices } from '../platform/live-services';
import type { Engine, JobTask } from './engine';

/** One trigger for each collection of facts, by the collection's name. */
export function triggers(engine: Engine): Record<string, ReturnType<typeof onDocumentWritten>> {
  const byName = engine.sources.map(({ name, pattern }) => {
    const trigger = onDocumentWritten({ document: pattern, region, retry: true }, ({ data }) => {
      if (!data) throw new Error(`An event for ${pattern} names no document.`);
      const { before, after } = data;
      const { path } = (after.exists ? after : before).ref;
      return engine.onEvent(liveServices(), { path, before: before.data(), after: after.data() });
    });
    return [name, trigger] as const;
  });
  if (new Map(byName).size < byName.length) {
    throw new Error('Two collections of facts share a name, so their triggers would too.');
  }
  return Object.fromEntries(byName);
}

export function jobRunner(engine: Engine): TaskQueueFunction<JobTask> {
  // The default of three attempts would give up within a second. These last for about a day.
  const retryConfig = { maxAttempts: 150, minBackoffSeconds: 1, maxBackoffSeconds: 600 };
  return onTaskDispatched<JobTask>({ region, retryConfig }, ({ data }) =>
    engine.onTask(liveServices(), data),
  );
}
