import { useDraft } from './draft';

export interface LiveWindow {
  limit: number;
  /** Absent once the window is as wide as a listener's can be. */
  widen: (() => void) | undefined;
}

const step = 20;
const widest = 100;

/** How many of its newest items a live list shows. Coming back to the list keeps that. */
export function useWindow(key: string): LiveWindow {
  const [limit, setLimit] = useDraft(`window:${key}`, step);
  function widen(): void {
    setLimit(limit + step);
  }
  return { limit, widen: limit < widest ? widen : undefined };
}
