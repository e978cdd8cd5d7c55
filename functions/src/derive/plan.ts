// The pure half of reconciling: from what was applied and what should be, to the difference.
import { digest } from '../platform/digest';
import type { Count, Effect, Entry, JobEffect } from './effects';
import { BadEffects } from './rules';
import type { Applied, OwedJob } from './receipt';

export interface Plan {
  increments: Count[];
  entriesToWrite: Entry[];
  entriesToDelete: string[];
  /** What the receipt says once the above is done. */
  applied: Applied;
}

export function plan(before: Applied, effects: Effect[]): Plan {
  const counts = sumCounts(effects.filter((effect) => effect.kind === 'count'));
  const entries = byKey(
    effects.filter((effect) => effect.kind === 'entry'),
    ({ path }) => path,
  );
  const jobs = byKey(
    effects.filter((effect) => effect.kind === 'job'),
    ({ key }) => key,
  );
  const written = new Map(before.entries.map((entry) => [entry.path, entry.digest]));

  return {
    increments: sumCounts([...counts, ...before.counts.map((old) => ({ ...old, by: -old.by }))]),
    entriesToWrite: [...entries.values()].filter(
      ({ path, data }) => written.get(path) !== digest(data),
    ),
    entriesToDelete: [...written.keys()].filter((path) => !entries.has(path)),
    applied: {
      counts,
      entries: [...entries.values()].map(({ path, data }) => ({ path, digest: digest(data) })),
      jobs: [...jobs.values()].map(({ key, run, undo }) => ({ key, digest: digest(run), undo })),
      owed: owedJobs(before, jobs),
    },
  };
}

/** A newer job replaces an unfinished one with the same key, and starts from the top. */
function owedJobs(before: Applied, jobs: Map<string, JobEffect>): OwedJob[] {
  const owed = new Map(before.owed.map((job) => [job.key, job]));
  const started = new Map(before.jobs.map((job) => [job.key, job.digest]));

  for (const { key, undo } of before.jobs) {
    if (jobs.has(key)) continue;
    if (undo) owed.set(key, { key, job: undo, after: null });
    else owed.delete(key);
  }
  for (const { key, run } of jobs.values()) {
    // Until the first change, every copy holds the value that it was created with.
    if (run.type === 'copy' && run.revision === 0 && !started.has(key)) continue;
    if (started.get(key) !== digest(run)) owed.set(key, { key, job: run, after: null });
  }
  return [...owed.values()];
}

function sumCounts(counts: Count[]): Count[] {
  const sums = new Map<string, Count>();
  for (const count of counts) {
    const key = JSON.stringify([count.path, count.field]);
    sums.set(key, { ...count, by: count.by + (sums.get(key)?.by ?? 0) });
  }
  return [...sums.values()].filter(({ by }) => by !== 0);
}

function byKey<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item> {
  const found = new Map<string, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (found.has(key)) throw new BadEffects(`One fact declares the effect ${key} twice.`);
    found.set(key, item);
  }
  return found;
}
