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

/** Like `useState`, for any JSON value. Setting `undefined` goes back to `initial`. */
export function useDraft<Value>(
  key: string,
  initial: Value,
): [Value, (value: Value | undefined) => void] {
  const userId = auth.currentUser?.uid;
  const name = `${prefix}${userId}:${key}`;
  const json = useSyncExternalStore(subscribe, () => drafts.get(name));
  const draft = useMemo(
    () => (json === undefined ? undefined : (JSON.parse(json) as Value)),
    [json],
  );

  function setDraft(value: Value | undefined): void {
    // A call that ends after its user has left must not put their text back.
    if (auth.currentUser?.uid !== userId) return;
    store(name, value === undefined ? undefined : JSON.stringify(value));
  }
  return [draft === undefined ? initial : draft, setDraft];
}

export function forgetDrafts(): void {
  for (const name of drafts.keys()) store(name, undefined);
}
