import { isHearthError } from './errors';

const firstDelayMs = 250;
const maxDelayMs = 8000;

/** Tries again, after a growing and random wait, for as long as the failure may be a passing one. */
export async function withRetries<Result>(
  { retries, isStillWanted }: { retries: number; isStillWanted: () => boolean },
  attempt: () => Promise<Result>,
): Promise<Result> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (failures >= retries || !mayPass(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, backoffMs(failures)));
      if (!isStillWanted()) throw error;
    }
  }
}

export function backoffMs(failures: number): number {
  return Math.min(maxDelayMs, firstDelayMs * 2 ** failures) * (1 + Math.random());
}

export function mayPass(error: unknown): boolean {
  if (!isHearthError(error, 'no-answer', 'contention', 'internal')) return false;
  // These come from Google's front end: the function is not deployed, or not open to callers.
  return error.code !== 'not-found' && error.code !== 'permission-denied';
}
