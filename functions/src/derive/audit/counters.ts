// Recounts a counter. Receipts serve as the index from a counter to its facts; by now each has been
// compared with its fact, and `unapplied` names the facts whose receipts differed.
import { randomUUID } from 'node:crypto';
import { Timestamp } from 'firebase-admin/firestore';
import { collection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { isObject, valueAt } from '../../platform/json';
import type { Reader } from '../../platform/reader';
import { isAfter } from '../../platform/time';
import { assess } from '../assess';
import type { Label } from '../counters/label';
import { rollUp } from '../counters/rollup';
import { addToShard, findShards } from '../counters/shards';
import { isWithin, numberAt, sumAmounts, type Amounts } from '../counters/target';
import { nothingApplied, receiptOf } from '../receipt';
import type { EffectRegistry } from '../registry';
import { type Finding, type Mend, type AuditView, type Subject } from './inspection';
import { receiptTotals } from './receipt-totals';

/** The audit's own state. */
export const auditState = collection('audit/{name}').of<{ value: string }>();
const lastRepair = auditState.doc({ name: 'lastRepair' });

interface Miscount {
  field: string;
  expected: number;
  found: unknown;
  /** What the counter lacks. Live traffic changes both sides alike, and leaves this as it is. */
  by: number;
}

type Mislabel = Pick<Finding, 'field' | 'expected' | 'found'>;

export async function* inspectCounters(
  { docs, registry }: AuditView,
  target: Subject,
  unapplied: string[] = [],
): AsyncGenerator<Finding> {
  const { path, data } = target;
  const mend = mendCounters(path);
  const { miscounts, mislabels } = await recount(docs, registry, target, unapplied);
  for (const { field, expected, found, by } of miscounts) {
    const isSpent = expected === 0 && isTally(registry, path);
    const kind = data === undefined ? 'missing' : isSpent ? 'orphaned' : 'wrong';
    yield { kind, path, field, expected, found, state: by, mend };
  }
  for (const mislabel of mislabels) yield { kind: 'wrong', path, ...mislabel, mend };
}

async function recount(
  docs: Reader,
  registry: EffectRegistry,
  target: Subject,
  unapplied: string[],
): Promise<{ miscounts: Miscount[]; mislabels: Mislabel[]; label?: Label }> {
  const { path, data } = target;
  if (data === undefined && !isTally(registry, path)) return { miscounts: [], mislabels: [] };

  const [{ amounts, label }, ...lacking] = await Promise.all([
    receiptTotals(docs, path),
    ...unapplied.map((fact) => stillToAdd({ docs, registry }, fact, path)),
  ]);
  return {
    miscounts: await findMiscounts({ docs, registry }, target, sumAmounts([amounts, ...lacking])),
    mislabels: data && label ? findMislabels(data, label) : [],
    label,
  };
}

/** A tally's time may be later than that of its facts: see `Label`. */
function findMislabels(data: unknown, label: Label): Mislabel[] {
  return Object.entries(label)
    .map(([field, expected]: [string, unknown]) => ({
      field,
      expected,
      found: valueAt(data, field),
    }))
    .filter(({ field, expected, found }) =>
      field === 'updatedAt'
        ? !(found instanceof Timestamp) || isAfter(label.updatedAt, found)
        : digest([found]) !== digest([expected]),
    );
}

async function findMiscounts(
  { docs, registry }: Omit<AuditView, 'files'>,
  { path, data }: Subject,
  totals: Amounts,
): Promise<Miscount[]> {
  const tally = isTally(registry, path);
  const { counters = tally ? ['count'] : [], startAtZero = [] } = registry.traitsOf(path);
  const known = [...startAtZero, ...Object.keys(totals)];
  // One write can't name both a field and a field inside it.
  const others = counters
    .flatMap((field) => leavesOf(data, field))
    .filter((leaf) => !Object.hasOwn(totals, leaf))
    .filter((leaf) => !known.some((field) => isWithin(leaf, field) || isWithin(field, leaf)));
  const fields = new Set([...known, ...others]);
  const miscounts = (pending: Amounts): Miscount[] =>
    [...fields].flatMap((field) => {
      const [stored, expected] = [valueAt(data, field), totals[field] ?? 0];
      const isNumber =
        stored === undefined ? !startAtZero.includes(field) : stored === numberAt(data, field);
      const total = numberAt(data, field) + (pending[field] ?? 0);
      const isEmptyTally = tally && stored === 0;
      if (isNumber && total === expected && !isEmptyTally) return [];
      return [{ field, expected, found: isNumber ? total : stored, by: expected - total }];
    });

  // Most counters are right as they stand, and need no query for shards.
  if (miscounts({}).length === 0) return [];
  const shards = await findShards(docs, path);
  return miscounts(sumAmounts(shards.map((shard) => shard.data.amounts)));
}

/**
 * Adds what is lacking instead of setting the total, so that changes since the recount are kept.
 * That must happen once, even with two audits at work: hence the marker of the last repair.
 */
function mendCounters(path: string): Mend {
  return (mender) =>
    mender.mendQueue.run('counters', async () => {
      const { store, registry } = mender;
      for (let isDone = false; !isDone;) {
        const docs = store.atOneMoment();
        const [marker, data] = await Promise.all([docs.get(lastRepair), docs.get({ path })]);
        const { miscounts, mislabels, label } = await recount(docs, registry, { path, data }, []);
        if (miscounts.length + mislabels.length === 0) return;

        const lacking = Object.fromEntries(miscounts.map(({ field, by }) => [field, by]));
        const amounts = label ? { count: 0, ...lacking } : lacking;
        isDone = await store.transact(async (tx) => {
          if ((await tx.peek(lastRepair))?.value !== marker?.value) return false;
          tx.set(lastRepair, { value: randomUUID() });
          addToShard(tx, { path, isTally: isTally(registry, path), amounts, label });
          return true;
        });
      }
      await rollUp(mender, path);
    });
}

/** Worked out anew, because the fact's event may have arrived since it was inspected. */
async function stillToAdd(
  { docs, registry }: Omit<AuditView, 'files'>,
  path: string,
  target: string,
): Promise<Amounts> {
  const [fact, before = nothingApplied] = await Promise.all([
    docs.get({ path }),
    docs.get(receiptOf(path)),
  ]);
  const { increments } = await assess(docs, registry, { path, fact, before });
  return Object.fromEntries(
    increments.filter((count) => count.path === target).map(({ field, by }) => [field, by]),
  );
}

function isTally(registry: EffectRegistry, path: string): boolean {
  return registry.traitsOf(path).derived === 'tallies';
}

function leavesOf(data: unknown, field: string): string[] {
  const value = valueAt(data, field);
  if (!isObject(value)) return [field];
  return Object.keys(value).flatMap((key) => leavesOf(data, `${field}.${key}`));
}
