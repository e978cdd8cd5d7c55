// From each fact to its derived data: finds what is missing or wrong.
import { digest } from '../../platform/digest';
import { assess, type Assessment } from '../assess';
import type { Entry, JobEffect } from '../effects';
import { listsItsTargets, nothingApplied, receiptOf, targetsOf, type Receipt } from '../receipt';
import { BadEffects } from '../registry';
import {
  compare,
  scanSize,
  type Finding,
  type Mend,
  type AuditView,
  type Subject,
} from './inspection';

export async function* inspectFact(
  view: AuditView,
  { path, data: fact }: Subject,
): AsyncGenerator<Finding> {
  const { docs, registry } = view;
  const mend: Mend = ({ settle }) => settle(path);
  const receipt = await docs.get(receiptOf(path));

  let needs: Assessment;
  try {
    needs = await assess(docs, registry, { path, fact, before: receipt ?? nothingApplied });
  } catch (error) {
    if (!(error instanceof BadEffects)) throw error;
    yield { kind: 'wrong', path, detail: error.message, mend };
    return;
  }

  const entries = needs.effects.filter((effect) => effect.kind === 'entry');
  const stored = await Promise.all(entries.map((entry) => docs.get<object>(entry)));
  yield* inspectReceipt({ path, data: fact }, receipt, needs, mend);
  for (const [at, entry] of entries.entries()) {
    const isDocument = needs.applied.entries.some((one) => one.path === entry.path);
    yield* compareEntry(path, entry, { stored: stored[at], isDocument });
  }
  for (const effect of needs.effects) {
    if (effect.kind === 'job') yield* inspectCopies(view, path, effect);
  }
}

/** A receipt that is right is what lets the audit find a counter's facts. */
function* inspectReceipt(
  { path, data: fact }: Subject,
  receipt: Receipt | undefined,
  { isOrphan, isUpToDate, applied, increments }: Assessment,
  mend: Mend,
): Generator<Finding> {
  const unapplied = { fact: path, targets: targetsOf(increments) };
  const about = { path: receiptOf(path).path, mend, unapplied, state: digest(applied) };

  if (isOrphan) {
    yield { ...about, kind: 'orphaned', path, detail: 'its parent is gone' };
  } else if (fact === undefined) {
    if (receipt && !(isUpToDate && receipt.step)) {
      yield {
        ...about,
        kind: 'orphaned',
        detail: `${path} is gone, and its effects were not undone`,
      };
      return;
    }
  } else if (!isUpToDate || !listsItsTargets(receipt)) {
    const kind = receipt ? 'wrong' : 'missing';
    yield { ...about, kind, detail: `the effects of ${path} are not as it now implies` };
    return;
  }
  if (receipt?.step && !isOrphan) {
    const detail = `unfinished jobs: ${receipt.owed.map(({ job }) => job.type).join(', ')}`;
    yield { kind: 'missing', path, detail, state: receipt.step, mend };
  }
}

function compareEntry(
  factPath: string,
  entry: Entry,
  { stored, isDocument }: { stored: object | undefined; isDocument: boolean },
): Iterable<Finding> {
  const others = [...Object.keys(entry.initially ?? {}), ...(entry.isStamped ? ['derivedAt'] : [])];
  const own = Object.entries(stored ?? {}).filter(([name]) => !others.includes(name));
  return compare(entry.path, {
    expected: isDocument ? { ...entry.data, derivedFrom: factPath } : undefined,
    found: stored && Object.fromEntries(own),
    mend: ({ settle }) => settle(factPath, { entry: entry.path }),
  });
}

async function* inspectCopies(
  { docs }: AuditView,
  factPath: string,
  { key, run }: JobEffect,
): AsyncGenerator<Finding> {
  if (run.type !== 'copy') return;
  const { field, value } = run;
  const mend: Mend = ({ settle }) => settle(factPath, { job: key });

  for await (const rows of docs.pages(run.rows, { limit: scanSize })) {
    for (const { path, data } of rows) {
      const found = { [field]: (data as Record<string, unknown>)[field] };
      yield* compare(path, { expected: { [field]: value }, found, mend });
    }
  }
}
