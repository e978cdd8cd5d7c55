import { nightly } from '../../settings';
import { digest } from '../../platform/digest';
import { openStore } from '../../platform/format';
import type { Services } from '../../platform/services';
import { Store } from '../../platform/store';
import { shards } from '../counters/shards';
import type { Engine } from '../engine';
import { receipts } from '../receipt';
import { audit, type AuditOptions, type Checkpoint } from './audit';
import { auditState } from './counters';
import { scanSize, type Chore } from './inspection';

const progress = auditState.doc({ name: 'nightly' });

/** After a bad deploy there may be millions, and each line is billed. The total is still logged. */
const differencesToLog = 1000;

/** Does the chores, then audits on from where the last night stopped, until a budget is spent. */
export async function runNightly(
  engine: Engine,
  services: Services,
  { grace }: Pick<AuditOptions, 'grace'> = {},
): Promise<void> {
  const { db, now, queue, files, log } = services;
  await openStore(db, engine.features.names);
  const startedAt = now().toMillis();
  const spent = { choreReads: 0, auditReads: 0, differences: 0 };
  const hasSpent = (share: number): boolean =>
    spent.choreReads + spent.auditReads >= nightly.readBudget * share ||
    now().toMillis() - startedAt >= nightly.timeBudgetMs * share;
  const store = new Store({ db, onRead: (documents) => (spent.choreReads += documents) });

  // Chores get half, so that a backlog of them cannot starve the audit.
  const context = {
    store,
    now,
    queue,
    files,
    registry: await engine.registryIn(store),
    pageSize: engine.pageSize,
  };
  let unfinishedChores = 0;
  for (const chore of [restartJobs, restartRollups, ...engine.chores]) {
    if (!(await runUntil(chore(context), () => hasSpent(0.5)))) unfinishedChores++;
  }

  const saved = await store.get(progress);
  const from = saved && (JSON.parse(saved.value) as Checkpoint);
  const onDifference: AuditOptions['onDifference'] = ({ kind, path, field, detail, mended }) => {
    // Not the values: they may be users' text.
    if (spent.differences++ < differencesToLog)
      log.warn('drift', { kind, path, field, detail, mended });
  };

  const onSkip = (page: object): void => {
    log.warn('too large to audit', page);
  };
  const pageLimit = { reads: nightly.readsPerPage, onSkip };

  let stage: string | null = null;
  for await (const checkpoint of audit(engine, services, {
    repair: nightly.repair,
    isScheduled: true,
    from,
    onDifference,
    pageLimit,
    grace,
  })) {
    ({ stage } = checkpoint);
    spent.auditReads = checkpoint.totals.reads - (from?.totals.reads ?? 0);
    await store.write((tx) => {
      if (stage === null) tx.delete(progress);
      else tx.set(progress, { value: JSON.stringify(checkpoint) });
    });
    if (hasSpent(1)) break;
  }
  log.info('nightly audit', {
    reads: spent.choreReads + spent.auditReads,
    differences: spent.differences,
    unfinishedChores,
    resumesAt: stage,
  });
}

/** Runs at least one page. Returns whether it got to the end. */
async function runUntil(chore: AsyncIterable<void>, mustStop: () => boolean): Promise<boolean> {
  const pages = chore[Symbol.asyncIterator]();
  while (!(await pages.next()).done) if (mustStop()) return false;
  return true;
}

/** The task for an owed step may be lost. A new id gets past the queue's memory of the old one. */
const restartJobs: Chore = async function* ({ store, queue, now }) {
  const owing = receipts.all(['step', '>', '']);
  for await (const rows of store.pages(owing, { orderBy: ['step', 'asc'], limit: scanSize })) {
    await Promise.all(
      rows.map(({ data: { fact, step } }) =>
        queue.enqueue(digest([step, now()]), { fact, step: String(step) }),
      ),
    );
    yield;
  }
};

const restartRollups: Chore = async function* ({ store, queue, now }) {
  for await (const rows of store.pages(shards.all(), { limit: scanSize })) {
    const targets = new Set(
      rows.flatMap(({ path, data }) => (shards.contains(path) ? [data.target] : [])),
    );
    await Promise.all(
      [...targets].map((target) => queue.enqueue(digest([target, now()]), { target })),
    );
    yield;
  }
};
