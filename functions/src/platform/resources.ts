// What each deployed function may use. The numbers are reasoned, not measured in production.
import { maxInstances, region } from '../settings';

/** `npm run bench` checks that a fan-out and an audit fit. */
export const memory = '512MiB';

/** Concurrent requests need a whole processor. */
const shared = { region, memory, cpu: 1, maxInstances } as const;

/** Half the default concurrency, as a call may hold a large list. Web clients give up after 70 s. */
export const callableResources = { ...shared, concurrency: 40, timeoutSeconds: 60 } as const;

/** An event or a task may hold a page of 1,000 rows, in a transaction that can last 270 s. */
export const engineResources = { ...shared, concurrency: 20, timeoutSeconds: 300 } as const;

/** For a trigger that seldom fires. With less than a processor, it takes one event at a time. */
export const seldomResources = { ...engineResources, cpu: 0.25, concurrency: 1 } as const;

/** For processing an upload. The benchmark `mediaLimits` checks that the largest photos fit. */
export const heavyResources = {
  ...shared,
  memory: '2GiB',
  concurrency: 1,
  timeoutSeconds: 120,
} as const;

/** One run at a time, for as long as a scheduled function may take. */
export const nightlyResources = {
  ...shared,
  cpu: 0.5,
  maxInstances: 1,
  concurrency: 1,
  timeoutSeconds: 1800,
} as const;

/** For each function that can run the app's code. */
export function binding(secrets: string[]): { secrets?: string[] } {
  return secrets.length > 0 ? { secrets } : {};
}
