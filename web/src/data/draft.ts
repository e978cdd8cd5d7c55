// What a user has half written. It outlasts a change of screen and a reload, but not the sign-in.
import { useMemo, useSyncExternalStore } from 'react';
import { auth } from '../backend';

const prefix = 'draft:';
const listeners = new Set<() => void>();

/** As JSON. Reads come from here, so that typing works where the tab's storage is full. */
const drafts = new Map(
  Object.entries<string>(sessionStorage).filter(([name]) => name.startsWith(prefix)),
);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function store(name: string, json: string | undefined): void {
  sessionStorage.removeItem(name);
  if (json === undefined) drafts.delete(name);
  else drafts.set(name, json);
  for (const listener of listeners) listener();
  if (json !== undefined) sessionStorage.setItem(name, json);
}

auth.onAuthStateChanged((user) => {
  for (const name of drafts.keys()) {
    if (!user || !name.startsWith(`${prefix}${user.uid}:`)) store(name, undefined);
  }
});

type SetDraft<Value> = (next: Value | undefined | ((current: Value) => Value | undefined)) => void;

/** Like `useState`, for any JSON value. Setting `undefined` goes back to `initial`. */
export function useDraft<Value>(key: string, initial: Value): [Value, SetDraft<Value>] {
  const userId = auth.currentUser?.uid;
  const name = `${prefix}${userId}:${key}`;
  const json = useSyncExternalStore(subscribe, () => drafts.get(name));
  const draft = useMemo(() => parse(json), [json]);
  const orInitial = (value: unknown): Value => (value === undefined ? initial : (value as Value));

  const setDraft: SetDraft<Value> = (next) => {
    // A call that ends after its user has left must not put their text back.
    if (auth.currentUser?.uid !== userId) return;
    const value = next instanceof Function ? next(orInitial(parse(drafts.get(name)))) : next;
    store(name, value === undefined ? undefined : JSON.stringify(value));
  };
  return [orInitial(draft), setDraft];
}

function parse(json: string | undefined): unknown {
  return json === undefined ? undefined : JSON.parse(json);
}
