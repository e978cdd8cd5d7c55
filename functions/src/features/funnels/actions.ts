// A session's actions, in order. Pure.
import { gunzipSync, gzipSync } from 'node:zlib';
import { sessionFull } from './contract';
import { funnelLimits } from './limits';

export interface Action {
  name: string;
  page: string | null;
  /** In milliseconds since 1970. */
  at: number;
}

export interface Funnel {
  steps: string[];
  /** Only the actions on this page count. */
  page?: string | undefined;
}

/** How many of the steps were taken in order, whatever happened between them. */
export function stepsReached(actions: Action[], { steps, page }: Funnel): number {
  let reached = 0;
  for (const action of actions) {
    if (action.name === steps[reached] && (page === undefined || action.page === page)) reached++;
  }
  return reached;
}

/** Leaves out what the session has already. Actions at one instant stay in the order of their arrival. */
export function merged(known: Action[], batch: Action[]): Action[] {
  const keyOf = ({ name, page, at }: Action): string => JSON.stringify([name, page, at]);
  const times = new Set(batch.map(({ at }) => at));
  // Counted, since a batch may have the same action twice in a millisecond.
  const had = new Map<string, number>();
  for (const key of known.filter(({ at }) => times.has(at)).map(keyOf)) {
    had.set(key, (had.get(key) ?? 0) + 1);
  }
  const fresh = batch.filter((action) => {
    const left = had.get(keyOf(action)) ?? 0;
    had.set(keyOf(action), left - 1);
    return left <= 0;
  });
  return [...known, ...fresh].sort((a, b) => a.at - b.at);
}

/** Times are stored as differences, which have fewer digits. */
type Packed = [name: string, page: string | null, sinceLast: number];

export function pack(actions: Action[]): Uint8Array {
  const { actionsPerSession, textPerSession, bytesPerSession } = funnelLimits;
  const length = actions.reduce(
    (sum, { name, page }) => sum + name.length + (page?.length ?? 0),
    0,
  );
  if (actions.length > actionsPerSession || length > textPerSession) throw sessionFull();

  const rows = actions.map(({ name, page, at }, n): Packed => [
    name,
    page,
    at - (actions[n - 1]?.at ?? 0),
  ]);
  const packed = gzipSync(JSON.stringify(rows));
  if (packed.length > bytesPerSession) throw sessionFull();
  return packed;
}

export function unpack(packed: Uint8Array): Action[] {
  const rows = JSON.parse(gunzipSync(packed).toString()) as Packed[];
  let at = 0;
  return rows.map(([name, page, sinceLast]) => ({ name, page, at: (at += sinceLast) }));
}
