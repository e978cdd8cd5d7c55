// Uploads live outside React, so that they go on while their screen is away.
import type { ReadyMedia, UploadProgress } from 'hearth/client';
import { useSyncExternalStore } from 'react';

export interface Upload {
  key: number;
  fileName: string;
  alt: string;
  cancel: AbortController;
  progress?: UploadProgress;
  media?: ReadyMedia;
  error?: unknown;
}

const none: Upload[] = [];
const lists = new Map<string, Upload[]>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useUploadList(list: string): Upload[] {
  return useSyncExternalStore(subscribe, () => lists.get(list) ?? none);
}

/** Cancels those that the change leaves out. */
export function changeUploads(list: string, change: (before: Upload[]) => Upload[]): void {
  const before = lists.get(list) ?? none;
  const after = change(before);
  if (after.length > 0) lists.set(list, after);
  else lists.delete(list);
  for (const { key, cancel } of before) if (!after.some((one) => one.key === key)) cancel.abort();
  for (const listener of listeners) listener();
}
