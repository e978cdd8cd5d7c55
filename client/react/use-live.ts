import { hashKey, replaceEqualDeep, skipToken, type SkipToken } from '@tanstack/react-query';
import { useMemo, useRef, useSyncExternalStore } from 'react';
import type { Observer } from '../listening';
import type { Shown } from './operation';
import { markLoaded, type Node, type Source } from './optimistic/copies';
import { catchUpMs } from './optimistic/counter';
import { useProvided } from './provider';
import { nothingHeard, SharedListener, type Heard } from './shared-listener';
import type { Listening, Store } from './store';
import { useShow } from './use-query';

export interface Live<Value> extends Heard<Value> {
  /** Starts the listener again, as after an error. */
  refetch: () => void;
}

type Stop = () => void;
type Watch = (...inputs: unknown[]) => Stop;

/** A listener's value may have been on its way for this long when one of my calls was answered. */
const listenerLagMs = 5000;

/** Follows any of the client's `watch…` methods. Pass its arguments without the observer. */
export function useLive<Value, Options = never>(
  watch: (id: string, observer: Observer<Value>, options?: Options) => Stop,
  id: string | SkipToken,
  options?: NoInfer<Options>,
): Live<Shown<Value>>;
export function useLive<Value, Options = never>(
  watch: (observer: Observer<Value>, options?: Options) => Stop,
  options?: NoInfer<Options> | SkipToken,
): Live<Shown<Value>>;
export function useLive(watch: unknown, ...inputs: unknown[]): Live<unknown> {
  const { store, isReady } = useProvided();
  const name = Object.entries(store.hearth).find(([, method]) => method === watch)?.[0];
  if (!name?.startsWith('watch'))
    throw new TypeError("Pass a listener of the provider's client, such as hearth.watchFeed.");

  const id = typeof inputs[0] === 'string' ? inputs[0] : undefined;
  const options = inputs[id === undefined ? 0 : 1];
  const about = { name, input: { ...(options as Node), id } };
  const listener =
    isReady && !inputs.includes(skipToken)
      ? store.listen(hashKey([about]), () =>
          listening(store, about, (observer) =>
            (watch as Watch)(...(id === undefined ? [] : [id]), observer, options),
          ),
        )
      : undefined;

  const live = useHeard(listener);
  const show = useShow(store);
  const last = useRef<unknown>(undefined);
  // Parts that have not changed keep their identity.
  const data = useMemo(
    // eslint-disable-next-line react-hooks/refs -- Any earlier value serves, even that of a dropped render.
    () => (last.current = replaceEqualDeep(last.current, show({ ...about, value: live.data }))),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The listener stands for `about`.
    [show, listener, live.data],
  );
  return { ...live, data };
}

const never = (): Stop => () => undefined;

export function useHeard<Value>(listener: SharedListener<Value> | undefined): Live<Value> {
  const getHeard = (): Heard<Value> => listener?.heard ?? nothingHeard;
  const heard = useSyncExternalStore(listener?.subscribe ?? never, getHeard, getHeard);
  return { ...heard, refetch: listener?.restart ?? never };
}

function listening(
  store: Store,
  about: Omit<Source, 'value'>,
  watch: (observer: Observer<unknown>) => Stop,
): Listening {
  const { name, input } = about;
  // These hear of every change. The others load through calls, and keep what they have loaded.
  const staysCurrent =
    /Post|Messages/.test(name) || (name === 'watchFeed' && input.mode !== 'light');

  function start({ next, error }: Observer<unknown>): Stop {
    store.requireCurrent();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const note = (value: unknown, again: boolean): void => {
      const coversUntil = Date.now() - listenerLagMs;
      markLoaded(value, { at: staysCurrent ? Date.now() : coversUntil, coversUntil }, { again });
    };
    const stop = watch({
      next(value) {
        if (!store.isCurrent) return;
        note(value, false);
        next(value);
        store.changes.noticeCounts();
        clearTimeout(timer);
        if (!staysCurrent) return;
        // After so long a silence, what it said last is the truth, whatever I expected.
        timer = setTimeout(() => {
          note(value, true);
          store.notify();
        }, catchUpMs + listenerLagMs);
      },
      error(cause) {
        clearTimeout(timer);
        error(cause);
      },
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }

  // While a wider window loads, the narrower one's items stay.
  const family = hashKey([name, { ...input, limit: undefined }]);
  const sibling = [...store.listening.values()].findLast(
    (other) => other.family === family && other.listener.heard.data !== undefined,
  )?.listener;
  return { about, family, listener: new SharedListener(start, true, sibling?.heard.data) };
}
