import type { Unsubscribe } from 'firebase/firestore';
import { listenerWaitMs } from './retry';

/** The server stops delivering to a reader whom it has not seen for weeks. */
export const visitEveryMs = 12 * 60 * 60 * 1000;
const visitAgainMs = 60_000;

export function keepVisiting(
  visit: () => Promise<unknown>,
  fail: (error: Error) => void,
  firstAfterMs = 0,
): Unsubscribe {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isStopped = false;

  const visitAfter = (ms: number): void => {
    if (!isStopped) timer = setTimeout(() => void visit().then(onDone, onError), ms);
  };
  function onDone(): void {
    visitAfter(visitEveryMs);
  }
  function onError(error: Error): void {
    const waitMs = listenerWaitMs(error, visitAgainMs);
    if (waitMs !== undefined) visitAfter(waitMs);
    else if (!isStopped) fail(error);
  }

  visitAfter(firstAfterMs);
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
