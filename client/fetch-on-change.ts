// For listeners whose documents only say that something has changed, and that ask a callable what.
import {
  collection,
  limit,
  onSnapshot,
  orderBy,
  query,
  type Unsubscribe,
} from 'firebase/firestore';
import { unlessOff, type Observer, type Viewer } from './listening';
import { backoffMs, listenerWaitMs } from './retry';

/** A block or a mute of mine changes what I may see, but none of the documents behind it. */
export function onShunning(
  { db, userId }: Viewer,
  { next, error }: Observer<string>,
): Unsubscribe[] {
  return ['blocked', 'muted'].map((circle) => {
    const people = collection(db, 'users', userId, 'circles', circle, 'people');
    const signal = (): void => {
      next(circle);
    };
    return onSnapshot(
      query(people, orderBy('createdAt', 'desc'), limit(1)),
      signal,
      unlessOff({ next: signal, error }),
    );
  });
}

/** A busy notification changes every second, and each fetch is billed. */
const pauseMs = 1000;

/** One fetch at a time. Changes that come during it or the pause after it share the next. */
export function fetchOnChange<Value>(
  listen: (signal: Observer<unknown>) => Unsubscribe[],
  fetch: () => Promise<Value>,
  observer: Observer<Value>,
): Unsubscribe {
  const state = { isStale: false, isBusy: false, isStopped: false, failures: 0 };
  let timer: ReturnType<typeof setTimeout> | undefined;

  function refresh(): void {
    state.isBusy = state.isStale;
    state.isStale = false;
    if (state.isBusy) fetch().then(show, onFailure);
  }
  function show(value: Value): void {
    if (state.isStopped) return;
    state.failures = 0;
    timer = setTimeout(refresh, pauseMs);
    observer.next(value);
  }
  function onFailure(cause: Error): void {
    if (state.isStopped) return;
    state.isStale = true;
    const waitMs = listenerWaitMs(cause, backoffMs(state.failures++));
    if (waitMs === undefined) error(cause);
    else timer = setTimeout(refresh, waitMs);
  }
  function error(cause: Error): void {
    stop();
    observer.error(cause);
  }
  function next(): void {
    state.isStale = true;
    if (!state.isBusy) refresh();
  }

  const stops = listen({ next, error });
  function stop(): void {
    state.isStopped = true;
    clearTimeout(timer);
    for (const stopOne of stops) stopOne();
  }
  return stop;
}
