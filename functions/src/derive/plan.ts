// The pure half of reconciling: from what was applied and what should be, to the difference.
import { idsInPath } from '../platform/collection';
import { digest } from '../platform/digest';
import { latestLabel } from './counters/label';
import type { Count, Effect, Entry, JobEffect } from './effects';
import { BadEffects } from './registry';
import type { Applied, OwedJob } from './receipt';

export interface Plan {
  increments: Count[];
  entriesToWrite: Entry[];
  entriesToDelete: string[];
  /** What the receipt says once the above is done. */
  applied: Applied;
}

export function plan(before: Applied, effects: Effect[]): Plan {
  const counts = sumCounts(effects.filter((effect) => effect.kind === 'count')).filter(
    ({ by }) => by !== 0,
  );
  const entries = byKey(
    effects.filter((effect) => effect.kind === 'entry'),
    ({ path }) => path,
  );
  const jobs = byKey(
    effects.filter((effect) => effect.kind === 'job'),
    ({ key }) => key,
  );
  const written = new Map(before.entries.map((entry) => [entry.path, entry.digest]));
  const [carried, second] = [...entries.values()].filter(
    ({ path, isCarried }) => isCarried && (before.carried ?? !written.has(path)),
  );
  if (second) throw new BadEffects(`One receipt cannot also carry ${second.path}.`);
  if (carried) entries.delete(carried.path);

  return {
    increments: difference(before.counts, counts),
    entriesToWrite: [...entries.values()].filter(
      ({ path, data }) => written.get(path) !== digest(data),
    ),
    entriesToDelete: [...written.keys()].filter((path) => !entries.has(path)),
    applied: {
      counts,
      entries: [...entries.values()].map(({ path, data }) => ({ path, digest: digest(data) })),
      ...(carried && { carried: { ...carried.data, id: idsInPath(carried.path).at(-1) ?? '' } }),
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

/** A new label is a change too, though it adds nothing. */
function difference(before: Count[], after: Count[]): Count[] {
  const isRelabelled = ({ path, label }: Count): boolean =>
    label !== undefined &&
    !before.some((old) => old.path === path && digest([old.label]) === digest([label]));
  return sumCounts([...after, ...before.map((old) => ({ ...old, by: -old.by }))]).filter(
    (change) => change.by !== 0 || isRelabelled(change),
  );
}

function sumCounts(counts: Count[]): Count[] {
  const sums = new Map<string, Count>();
  for (const count of counts) {
    const key = JSON.stringify([count.path, count.field]);
    const { by = 0, label } = sums.get(key) ?? {};
    sums.set(key, { ...count, by: count.by + by, ...latestLabel([label, count.label]) });
  }
  return [...sums.values()];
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
